// Python's built-in names, and its packages.

import { mentions, oneOf, type PackageRules } from "./library";
import { captures } from "./resolver";

const isStandardModule = oneOf(`
  __future__ abc annotationlib argparse array ast asyncio atexit base64 bdb binascii bisect builtins bz2
  cProfile calendar cgi cgitb cmath cmd code codecs codeop collections colorsys compileall compression
  concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes curses dataclasses datetime
  dbm decimal difflib dis distutils doctest email encodings ensurepip enum errno faulthandler fcntl filecmp
  fileinput fnmatch fractions ftplib functools gc getopt getpass gettext glob graphlib grp gzip hashlib
  heapq hmac html http imaplib imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache
  locale logging lzma mailbox marshal math mimetypes mmap modulefinder msvcrt multiprocessing netrc nt
  ntpath numbers opcode operator optparse os pathlib pdb pickle pickletools pkgutil platform plistlib poplib
  posix posixpath pprint profile pstats pty pwd py_compile pyclbr pydoc pyexpat queue quopri random re
  readline reprlib resource rlcompleter runpy sched secrets select selectors shelve shlex shutil signal site
  smtplib socket socketserver sqlite3 ssl stat statistics string stringprep struct subprocess symtable sys
  sysconfig syslog tarfile telnetlib tempfile termios textwrap threading time timeit tkinter token tokenize
  tomllib trace traceback tracemalloc tty turtle types typing unicodedata unittest urllib uuid venv warnings
  wave weakref webbrowser winreg winsound wsgiref xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`);
const isBuiltInName = oneOf(`
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError
  BrokenPipeError BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError
  ConnectionRefusedError ConnectionResetError DeprecationWarning EOFError Ellipsis EncodingWarning
  EnvironmentError Exception ExceptionGroup False FileExistsError FileNotFoundError FloatingPointError
  FutureWarning GeneratorExit IOError ImportError ImportWarning IndentationError IndexError InterruptedError
  IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError ModuleNotFoundError NameError None
  NotADirectoryError NotImplemented NotImplementedError OSError OverflowError PendingDeprecationWarning
  PermissionError ProcessLookupError RecursionError ReferenceError ResourceWarning RuntimeError
  RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError SystemExit TabError
  TimeoutError True TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError
  UnicodeTranslateError UnicodeWarning UserWarning ValueError Warning ZeroDivisionError abs aiter all anext
  any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex delattr dict dir
  divmod enumerate eval exec exit filter float format frozenset getattr globals hasattr hash hex id input
  int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print
  property range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip`);
/** Methods of the built-in types, and the names that are most often imported from the standard library. */
const isCommonName = oneOf(`
  append extend insert pop remove setdefault update items keys values startswith endswith removeprefix
  removesuffix casefold splitlines rsplit partition rpartition lstrip rstrip strip zfill isoformat
  fromisoformat strftime strptime total_seconds astimezone lru_cache cache cached_property partial wraps
  reduce dataclass field asdict defaultdict namedtuple deque Counter OrderedDict ChainMap chain groupby
  islice zip_longest batched pairwise Decimal Fraction Path timedelta timezone date ZoneInfo Enum IntEnum
  StrEnum auto contextmanager suppress ExitStack deepcopy uuid4 urlparse urlencode urljoin quote unquote Any
  Optional Union Literal Callable Iterable Sequence Mapping TypedDict NamedTuple Protocol TypeVar Final Self
  cast TYPE_CHECKING ABC abstractmethod Mock MagicMock patch TestCase subTest StringIO BytesIO
  TemporaryDirectory attrgetter itemgetter`);

/** Packages that are imported by a name quite unlike their own. */
const DISTRIBUTIONS: Record<string, string | undefined> = {
  PIL: "pillow",
  cv2: "opencv",
  sklearn: "scikit-learn",
  skimage: "scikit-image",
  bs4: "beautifulsoup",
  attr: "attrs",
  Crypto: "pycryptodome",
  MySQLdb: "mysqlclient",
  pkg_resources: "setuptools",
  fitz: "pymupdf",
  bson: "pymongo",
  win32api: "pywin32",
};

export function isBuiltIn(name: string): boolean {
  return (
    /^__\w+__$|^assert[A-Z]/.test(name) ||
    [isBuiltInName, isStandardModule, isCommonName].some((has) => has(name))
  );
}

export const pythonPackages: PackageRules = {
  // A lock file also has the packages that others bring along, which can be imported too.
  manifests:
    /^(pyproject\.toml|setup\.(py|cfg)|Pipfile(\.lock)?|(uv|poetry|pdm)\.lock|environment\.ya?ml|tox\.ini|(\w*[-_]?requirements.*|base|dev|prod|test|py\d)\.(txt|in))$/,
  specifiersIn: (code) => [
    ...captures(code, /^[ \t]*from[ \t]+([\w.]+)[ \t]+import\b/gm),
    ...captures(code, /^[ \t]*import[ \t]+([\w.]+)(?=[ \t]*(?:$|,|as\b|#))/gm),
  ],
  packageOf: (specifier) => /^[A-Za-z_][\w-]*(?=$|\.(?!py$))/.exec(specifier)?.[0],
  ownPathOf: (specifier) => /^\.+(\w[\w.]*)$/.exec(specifier)?.[1]?.replaceAll(".", "/"),
  isStandard: isStandardModule,
  declares: (manifest, name) => mentions(manifest, DISTRIBUTIONS[name] ?? name),
  isDeclaredByName: true,
};
