"""Writes the distributions of SciPy as those of Drover."""

import json
import math
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from drover._jvm import InputError
from drover._tables import Codec


@dataclass(frozen=True)
class Distribution:
    """Marginals that are correlated or constrained. For independent ones, their dict alone will do.

    Parameters
    ----------
    marginals : dict
        For each input, a frozen distribution of `scipy.stats`, a list of equally likely categories, or a dict of
        categories and their probabilities.
    spearman : dict, optional
        The rank correlation of each pair of inputs that has one, as in ``{("flow", "friction"): -0.5}``.
    constraints : list of str, optional
        Conditions on the inputs, such as ``"a + b <= 1.4"``.
    """

    marginals: Mapping[Any, Any]
    spearman: Mapping[tuple[Any, Any], float] = field(default_factory=dict)
    constraints: Sequence[str] = ()


def write(distribution: Distribution, codec: Codec) -> str:
    """Return the text of a distribution file."""
    content: dict[str, Any] = {
        "inputs": [
            {"name": codec.name(name), **_marginal(name, law, codec)} for name, law in distribution.marginals.items()
        ]
    }
    if distribution.spearman:
        pairs = [
            [codec.name(one), codec.name(other), float(rho)] for (one, other), rho in distribution.spearman.items()
        ]
        content["dependence"] = {"copula": "normal", "spearman": pairs}
    if distribution.constraints:
        given = distribution.constraints
        content["constraints"] = [given] if isinstance(given, str) else list(given)
    return json.dumps(content, indent=1, ensure_ascii=False, default=lambda number: number.item())


def _marginal(name: Hashable, law: Any, codec: Codec) -> dict[str, Any]:
    if isinstance(law, Mapping | list | tuple):
        marginal: dict[str, Any] = {"type": "categorical", "values": [codec.category(name, value) for value in law]}
        return marginal | {"probabilities": list(law.values())} if isinstance(law, Mapping) else marginal
    if not hasattr(law, "dist"):
        raise InputError(f"the input {name!r} needs a frozen distribution, such as scipy.stats.norm(0, 1), or a list")
    shapes = law.dist.shapes.replace(",", " ").split() if law.dist.shapes else []
    given = {"loc": 0, "scale": 1, **dict(zip([*shapes, "loc", "scale"], law.args, strict=False)), **law.kwds}
    loc, scale, shape = given["loc"], given["scale"], [given[key] for key in shapes]
    if any(np.ndim(value) for value in given.values()):
        raise InputError(f"the distribution of {name!r} must have single numbers as its parameters")
    lower, upper = law.support()
    if math.isnan(lower):
        raise InputError(f"the distribution of {name!r} has parameters that SciPy does not allow")
    bounds = {"lower": lower, "upper": upper}
    match law.dist.name:
        case "uniform":
            return {"type": "uniform", **bounds}
        case "norm":
            return {"type": "normal", "mean": loc, "sd": scale}
        case "truncnorm":
            finite = {key: bound for key, bound in bounds.items() if math.isfinite(bound)}
            return {"type": "normal", "mean": loc, "sd": scale, **({"truncated": finite} if finite else {})}
        case "lognorm":
            return {"type": "log-normal", "log-mean": math.log(scale), "log-sd": shape[0], "location": loc}
        case "triang":
            return {"type": "triangular", "mode": loc + shape[0] * scale, **bounds}
        case "beta":
            return {"type": "beta", "alpha": shape[0], "beta": shape[1], **bounds}
        case "weibull_min" | "expon":
            return {"type": "weibull", "shape": shape[0] if shape else 1, "scale": scale, "location": loc}
        case "gumbel_r":
            return {"type": "gumbel", "location": loc, "scale": scale}
        case "loguniform" | "reciprocal" if loc == 0:
            return {"type": "log-uniform", **bounds}
        case "randint":
            codec.expect(name, np.dtype("int64"))
            return {"type": "integer", **bounds}
    raise InputError(
        f"Drover has no marginal for scipy.stats.{law.dist.name} as the input {name!r} has it: "
        "give a large frame of samples as the distribution instead"
    )
