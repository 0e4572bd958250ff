"""Drover tells how good a surrogate or regression model is from as few test runs as possible.

Each function runs the command of its name on pandas frames or NumPy arrays, and takes that command's options as
keywords with underscores: see `options`.
"""

from drover._commands import assess, campaign, design, integrate, optimize, options, sample, score, split, validate
from drover._distribution import Distribution
from drover._jvm import DroverError, DroverWarning, InputError
from drover._results import Assessment, Interval, Result
from drover._splitters import RepresentativeSplit, train_test_split

__all__ = [
    "Assessment",
    "Distribution",
    "DroverError",
    "DroverWarning",
    "InputError",
    "Interval",
    "RepresentativeSplit",
    "Result",
    "assess",
    "campaign",
    "design",
    "integrate",
    "optimize",
    "options",
    "sample",
    "score",
    "split",
    "train_test_split",
    "validate",
]
