"""Drover's split in the two forms that scikit-learn has for one. Neither needs scikit-learn."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from drover._commands import mask_of_tests
from drover._jvm import InputError
from drover._tables import frame_of

Rows = np.ndarray[Any, np.dtype[np.intp]]


def _seeds(random_state: Any, count: int) -> list[int]:
    if isinstance(random_state, np.random.RandomState):
        return [int(seed) for seed in random_state.randint(2**31 - 1, size=count)]
    return [int(seed) for seed in np.random.default_rng(random_state).integers(2**31 - 1, size=count)]


def _count(size: float, rows: int, rounding: Any) -> int:
    return int(size) if isinstance(size, int | np.integer) else int(rounding(size * rows))


def _split(inputs: Any, test_size: int, method: str, seed: int, strata: Any, groups: Any) -> tuple[Rows, Rows]:
    frame = frame_of(inputs)
    # By position, no input is taken for a response or an index.
    frame = frame.set_axis([f"x{j + 1}" for j in range(frame.shape[1])], axis="columns").reset_index(drop=True)
    options: dict[str, Any] = {"inputs": list(frame.columns), "test_size": test_size, "method": method, "seed": seed}
    for key, labels in (("stratify", strata), ("group", groups)):
        if labels is not None:
            table = pd.DataFrame(np.asarray(labels).reshape(len(frame), -1))
            is_measured = key == "stratify" and table.shape[1] == 1 and table[0].dtype.kind == "f"
            frame[key] = (
                table[0] if is_measured else table.groupby(list(table), dropna=False).ngroup().astype("category")
            )
            options[key] = key
    is_test, _ = mask_of_tests(frame, options)
    return np.flatnonzero(~is_test), np.flatnonzero(is_test)


@dataclass
class RepresentativeSplit:
    """The counterpart of ``ShuffleSplit``, whose test rows resemble all rows. It keeps any ``groups`` whole.

    Parameters
    ----------
    n_splits : int
        How many splits. Their test rows may overlap.
    test_size : float or int
        The share of the test rows, rounded up, or their number.
    method : str
        One of the command ``split``. Only ``"balanced"`` and ``"random"`` give splits that differ much.
    stratify : bool
        Whether each class of ``y``, or each decile, gets its share.
    random_state : int, RandomState or None
        Fixes the splits. With None they differ from call to call.
    """

    n_splits: int = 5
    test_size: float = 0.2
    method: str = "balanced"
    stratify: bool = False
    random_state: Any = 1

    def split(self, X: Any, y: Any = None, groups: Any = None) -> Iterator[tuple[Rows, Rows]]:
        """Yield the positions of the training and the test rows of each split."""
        if self.stratify and y is None:
            raise InputError("to stratify, the splitter needs y")
        count = _count(self.test_size, len(frame_of(X)), math.ceil)
        for seed in _seeds(self.random_state, self.n_splits):
            yield _split(X, count, self.method, seed, y if self.stratify else None, groups)

    def get_n_splits(self, X: Any = None, y: Any = None, groups: Any = None) -> int:
        """Return the number of splits."""
        return self.n_splits

    def get_metadata_routing(self) -> Any:
        """Ask for the groups, where scikit-learn routes metadata."""
        from sklearn.utils.metadata_routing import MetadataRequest  # type: ignore[import-untyped]

        request = MetadataRequest(owner=type(self).__name__)
        request.split.add_request(param="groups", alias=True)
        return request


def _rows(data: Any, rows: Rows) -> Any:
    if hasattr(data, "iloc"):
        return data.iloc[rows]
    return (
        (data.tocsr() if hasattr(data, "tocsr") else data)[rows] if hasattr(data, "shape") else [data[k] for k in rows]
    )


def train_test_split(
    *arrays: Any,
    test_size: float | None = None,
    train_size: float | None = None,
    random_state: Any = None,
    shuffle: bool = True,
    stratify: Any = None,
    groups: Any = None,
    method: str = "balanced",
) -> list[Any]:
    """Split as scikit-learn's function of this name does, but so that the test rows resemble all rows.

    Parameters
    ----------
    *arrays : frames, arrays or lists of one length
        The first has the inputs, and alone decides the split.
    test_size, train_size, random_state, shuffle, stratify
        As in scikit-learn. Without shuffling, the last rows are for testing.
    groups : array, optional
        Labels whose rows stay in one part, so that the sizes are only as near as whole groups allow.
    method : str
        One of the command ``split``.

    Returns
    -------
    list
        The training and the test rows of each array.
    """
    lengths = {data.shape[0] if hasattr(data, "shape") else len(data) for data in arrays}
    if len(lengths) != 1:
        raise InputError(f"give at least one array, and all of one length, not {sorted(lengths)}")
    rows = lengths.pop()
    trained = None if train_size is None else _count(train_size, rows, math.floor)
    tested = (
        rows - trained
        if test_size is None and trained is not None
        else _count(0.25 if test_size is None else test_size, rows, math.ceil)
    )
    trained = rows - tested if trained is None else trained
    if min(trained, tested) < 1 or trained + tested > rows:
        raise InputError(f"{rows} rows cannot give {trained} for training and {tested} for testing")
    if shuffle:
        seed = _seeds(random_state, 1)[0]
        train, test = map(
            np.random.default_rng(seed).permutation, _split(arrays[0], tested, method, seed, stratify, groups)
        )
        train = train[:trained] if trained + tested < rows else train
    elif stratify is None and groups is None:
        train, test = np.arange(trained), np.arange(trained, trained + tested)
    else:
        raise InputError("without shuffling there can be no strata or groups")
    return [_rows(data, part) for data in arrays for part in (train, test)]
