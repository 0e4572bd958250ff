"""Prints the values of TestWeightsTest.matchThePublishedPackage and HerdingTest.picksWhatThePublishedPackageDoes.

They first came from the package of Fekhari et al. (2022). Here they follow from the definitions, without it.
"""

import numpy as np
from common import herd, optimal_weights, show, sobol

train = np.array([[0.1, 0.2], [0.35, 0.85], [0.6, 0.4], [0.9, 0.75], [0.8, 0.05]])
test = np.array([[0.2, 0.6], [0.55, 0.7], [0.4, 0.15], [0.85, 0.35]])
nodes = sobol(4097)[1:]
show("herded rows", *herd(train, nodes, 10, 0.3, order=2.5))
show("weights", *optimal_weights(train, test, nodes, 0.3, order=2.5))
