"""The static site runs on the standard library alone, so the engines of schemes and feeders must."""

import subprocess
import sys

PROGRAM = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "scipy", "networkx"]))
from math import isclose
from relwork.models.fault_tree import AtLeast, Event, FaultTree
from relwork.models.feeder import Feeder, Load, Section, Tie
from relwork.models.network import Element, Network

bridge = Network([Element(ends, *ends, Q=0.1) for ends in ("SA", "SB", "AB", "AT", "BT")], "S", "T")
assert isclose(bridge.Q, 0.02152) and isclose(bridge.approximation.Q, 0.022)
assert (bridge.cuts.count, bridge.paths.count, list(bridge.importance)[-1]) == (4, 4, "AB")

wide = FaultTree(AtLeast("most", 101, *(Event(f"e{i}", Q=0.5) for i in range(201))))
assert isclose(wide.Q, 0.5)

lines = [Section("L1", "S", "A", 0.2, 8), Section("L2", "A", "B", 0.1, 8, "sectionaliser")]
feeder = Feeder(lines, [Load("B")], [Tie("B", "S", 2)])
assert isclose(feeder.indices().saidi, 0.2 * 2 + 0.1 * 8) and feeder.fault("L1").dead == {"L1"}
"""


def test_schemes_and_feeders_need_no_other_library():
    subprocess.run([sys.executable, "-c", PROGRAM], check=True)
