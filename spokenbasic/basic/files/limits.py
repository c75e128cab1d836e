"""The stated limits of data files."""

MEGABYTE = 2**20
MAX_FILE_BYTES = 16 * MEGABYTE
MAX_OPEN_BYTES = 64 * MEGABYTE  # of the files that are open for reading, which are held in memory
MAX_GROWTH_BYTES = 128 * MEGABYTE  # of the working folder, in one run
MAX_NEW_NAMES = 1000  # files and folders that one run leaves
MAX_FILE_NUMBER = 255
MAX_RECORD_BYTES = 32_767
KEPT_VERSIONS = 20  # of each file
