"""Every size and time limit. Each is well above any homework; past one, heatsym refuses."""

TEXT_LENGTH = 50_000  # characters in one problem or answer
NESTING = 40  # brackets within brackets
DEGREE = 100  # a power of a variable, or of a function of one
NUMBER_DIGITS = 300  # digits in an exact number
PIECES = 1_000  # pieces of one function along one axis
EXPANDED_TERMS = 2_000  # terms in the data once products are multiplied out
SPECIAL_INDEX = 100_000  # the largest resonant index
SEPARATE_MODES = 2_000  # modes or sums that an answer writes out one by one
SERIES_TERMS = 2_000_000  # terms summed along one axis for a number
PRINTED_TERMS = 1_000  # terms in a truncated formula or a table of coefficients
DIGITS = 1_000  # digits of a number
CLOSED_FORM_SECONDS = 3.0  # search for a closed form outside the exact integrator's class
TEX_SECONDS = 120  # one run of the TeX engine
TOWER = 3  # exponentials within exponentials
EXPRESSION_SIZE = 100_000  # nodes in one expression, once its definitions are put in
FILE_BYTES = 20_000_000  # bytes in one input file
PLOTTED_CURVES = 200  # times or partial sums in one plot
SHEET_PROBLEMS = 500  # problems on one worksheet
VERSIONS = 1_000  # versions of one worksheet
SHEET_TEXT = 2_000  # characters in a worksheet's title, instructions or note
POINTS = 1_000  # points for one problem
SEED = 2**63 - 1  # the largest seed, which is TOML's largest integer
