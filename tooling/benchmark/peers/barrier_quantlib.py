"""Prices a down-and-out call by QuantLib's finite differences, and says how far that is from its closed form.

Usage: barrier_quantlib.py STEPS NODES. The option is that of docs/recipes/barrier-option.md.
"""

import json
import sys
import time

import QuantLib as ql

TODAY = ql.Date(2, ql.January, 2024)
DAY_COUNT = ql.Actual360()
HALF_A_YEAR = 180


def yield_curve(rate: float) -> ql.YieldTermStructureHandle:
    return ql.YieldTermStructureHandle(ql.FlatForward(TODAY, rate, DAY_COUNT))


def main(steps: int, nodes: int) -> None:
    ql.Settings.instance().evaluationDate = TODAY
    surface = ql.BlackVolTermStructureHandle(ql.BlackConstantVol(TODAY, ql.NullCalendar(), 0.25, DAY_COUNT))
    spot = ql.QuoteHandle(ql.SimpleQuote(100))
    process = ql.BlackScholesMertonProcess(spot, yield_curve(0.04), yield_curve(0.08), surface)
    call = ql.PlainVanillaPayoff(ql.Option.Call, 100)
    contract = ql.BarrierOption(ql.Barrier.DownOut, 95, 3, call, ql.EuropeanExercise(TODAY + HALF_A_YEAR))

    contract.setPricingEngine(ql.FdBlackScholesBarrierEngine(process, steps, nodes))
    started_at = time.perf_counter()
    price = contract.NPV()
    seconds = time.perf_counter() - started_at

    contract.setPricingEngine(ql.AnalyticBarrierEngine(process))
    print(json.dumps({"seconds": seconds, "price": price, "closedForm": contract.NPV()}))


main(int(sys.argv[1]), int(sys.argv[2]))
