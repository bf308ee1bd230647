"""The problems of chapters 9 and 10 by other methods; users' tables; graphs, reports and live examples."""

import itertools
import math
import re

import pytest
import xlsxwriter
from scipy import stats

import relwork
from relwork import InputError, resources
from relwork.drawing.state_graph import lay_out, state_graph
from relwork.inputs.failure_times import read_times
from relwork.inputs.transitions import read_chain
from relwork.models.lifetime import kaplan_meier
from relwork.models.markov import MarkovChain
from relwork.models.substations import Transformer, duplicated, feeder, single
from relwork.models.trials import trial
from relwork.notebook import chapter09, chapter10
from relwork.problems.course import Course


def weibull(shape, scale, t, dt):
    law = stats.weibull_min(shape, scale=scale)
    ahead = 1 - law.sf(t + dt) / law.sf(t)
    return {"P": law.sf(t), "rate": law.pdf(t) / law.sf(t), "Q_ahead": ahead, "T_mean": law.mean()}


def line(omega_per_km, length_km, T_repair, allowed):
    count, repair = stats.poisson(omega_per_km * length_km), stats.expon(scale=T_repair)
    repairs = {"P_repaired": repair.cdf(allowed), "overruns": count.mean() * repair.sf(allowed)}
    return {"P0": count.pmf(0), "P2": count.pmf(2), "P_more": count.sf(2), **repairs}


def relays(N, r, t, confidence, times):
    test = trial("NUr", times, N=N)
    low, high = stats.gamma(r, scale=1 / test.total_time).interval(confidence)
    return {
        "S": test.total_time,
        "rate": test.rate,
        "rate_lower": low,
        "rate_upper": high,
        "P": math.exp(-test.rate * t),
    }


def pumps(N, T, d, repairs, t, confidence):
    K = N * T / (N * T + repairs)
    upper = stats.gamma(d + 1).ppf(confidence) / (N * T)
    return {"omega": d / (N * T), "omega_upper": upper, "K": K, "K_mission": K * math.exp(-t * d / (N * T))}


def pearson(width, T_mean, alpha, counts):
    below = [*stats.expon.cdf([i * width for i in range(len(counts))], scale=T_mean), 1]
    expected = [sum(counts) * (b - a) for a, b in itertools.pairwise(below)]
    return {"chi2": stats.chisquare(counts, expected).statistic, "chi2_critical": 7.814727903}


def unit(failure, T_repair, t):
    chain = MarkovChain({(1, 2): failure / 8760, (2, 1): 1 / T_repair}, down=[2])
    return {"K": chain.availability(), "K_t": chain.availability(t), "K_mean": chain.mean_probabilities(t)[1]}


def outages(chain):
    Q, omega = chain.unavailability(), chain.failure_frequency()
    return {"P1": chain.steady_state()[1], "Q": Q, "omega": omega, "T_out": 8760 * Q / omega}


def lines(failure, T_repair, t):
    repaired, left = (
        MarkovChain({(1, 2): 2 * failure, (2, 1): mu, (2, 3): failure}, [3]) for mu in (8760 / T_repair, 0)
    )
    assert math.exp(-t / repaired.mean_time_to_failure()) == pytest.approx(repaired.survival(t), abs=5e-4)
    return {"T_mean": repaired.mean_time_to_failure(), "T_unrepaired": left.mean_time_to_failure()}


def town(feeder_failure, feeder_repair, singles, standbys, **rates):
    chain = feeder(Transformer(**rates), feeder_failure, feeder_repair, singles, standbys, double_outages=False)
    return {"P1": chain.steady_state()["1"], "K": chain.availability()}


OTHER_METHODS = {
    "9.1": weibull,
    "9.2": line,
    "9.3": relays,
    "9.4": pumps,
    "9.5": lambda N, T, confidence: {"rate_upper": trial("NUT", [], N=N, T=T).upper_limit(confidence)},
    "9.6": lambda times, withdrawn: {f"P{i}": P for i, P in enumerate(kaplan_meier(times, withdrawn).values(), 1)},
    "9.7": pearson,
    "10.1": unit,
    "10.2": lambda **rates: outages(single(Transformer(**rates))),
    "10.3": lambda **rates: outages(duplicated(Transformer(**rates))),
    "10.4": lines,
    "10.5": town,
}


@pytest.mark.parametrize("id", OTHER_METHODS)
def test_a_problem_agrees_with_another_method(id):
    course = Course()
    example = course.task(id)
    for task in [example, *(course.task(id, variant) for variant in range(1, 26, 3) if example.problem.variant)]:
        expected = OTHER_METHODS[id](**task.data)
        assert {key: task.answers[key] for key in expected} == pytest.approx(expected, rel=1e-9, abs=0)


def test_the_table_of_chi2_has_every_quantile_that_the_problems_need():
    table = {}
    for part in chapter09.chi2_table().parts:
        (_nu, *degrees), _rule, *rows = (line.strip("| ").split(" | ") for line in part.splitlines())
        for label, *cells in rows:
            table |= {(float(label[6:]), int(k)): float(cell) for k, cell in zip(degrees, cells, strict=True)}
    assert table == pytest.approx({key: stats.chi2.ppf(*key) for key in table}, rel=1e-3)
    needed = {(0.95, len(relwork.solve("9.7").task.data["counts"]) - 2)}
    for variant in [None, *range(1, 26)]:
        r, d = relwork.solve("9.3", variant).task.data["r"], relwork.solve("9.4", variant).task.data["d"]
        needed |= {(0.05, 2 * r), (0.95, 2 * r), (0.9, 2 * d + 2)}
    assert needed <= table.keys()


def test_the_table_of_variants_heads_the_unsorted_times_in_its_own_order():
    titles = relwork.variant_table(9).attrs["titles"]
    assert all(titles.values()) and "<i>r</i>" in titles["relay_failures"]
    assert all(f"<i>x</i><sub>{i}</sub>" in titles[f"failure{i}_h"] for i in range(1, 9))


def test_the_note_under_pearsons_test_is_true():
    answers = relwork.solve("9.7").answers
    assert answers["chi2"] > answers["chi2_critical"] and answers["expected1"] > 22


def test_a_lecturers_table_with_more_failures_than_times_is_refused(tmp_path):
    header, first, *_rest = (resources.VARIANTS / "chapter9.csv").read_text(encoding="utf-8").splitlines()
    row = dict(zip(header.split(","), first.split(","), strict=True)) | {"relay_failures": "9"}
    (tmp_path / "chapter9.csv").write_text(f"{header}\n{','.join(row.values())}", encoding="utf-8")
    with pytest.raises(InputError, match="row 2: relay_failures"):
        Course.load(variants=tmp_path).task("9.3", 1)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize(
    "text",
    [
        "time,failed\n12.5,1\n40,1\n500,0\n500,0",
        "Журнал отказов, 2025\n\n№;Наработка, ч;Отказ\n1;12,5;да\n2;40;да\n3;500;нет\n4;500;нет",
        "status\tkilometres\nF\t12.5\nF\t40\nS\t500\nS\t500",
        "hours;censored;count\n12,5;0;1\n40;;1\n500;1;2",
    ],
)
def test_ordinary_tables_of_times(tmp_path, text, encoding):
    (path := tmp_path / "times.csv").write_text(text, encoding=encoding)
    assert read_times(path) == ((12.5, 40), (500, 500))


@pytest.mark.parametrize("header", ["", "time\n", "Наработка, ч\n", '"Наработка, ч"\n', "Реле РТ-40\nЦиклы\n"])
@pytest.mark.parametrize("body", ["12,5\n40\n7,25", "12.5\n40\n7.25", '"12,5"\n40\n"7,25"', "12,50\n40,00\n7,25"])
def test_one_column_as_excel_saves_it(header, body):
    assert read_times(header + body) == ((7.25, 12.5, 40), ())


def test_spreadsheets(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "both.xlsx") as book:
        for rows in ([["Наработка", "Отказ"], [12.5, True], [500, False]], [["Из", "В", "Интенсивность"], [1, 2, 0.5]]):
            sheet = book.add_worksheet()
            for number, row in enumerate(rows, 2):
                sheet.write_row(number, 1, row)
    assert read_times(path) == ((12.5,), (500,))
    assert read_chain(path, down=[2]).mean_time_to_failure() == pytest.approx(2)


def test_a_russian_table_of_transitions(tmp_path):
    text = "Подстанция\nОткуда;Куда;Интенсивность, 1/год;Отказ\nработа;авария;0,5;да\nавария;работа;1,5;"
    (path := tmp_path / "переходы.csv").write_text(text, encoding="cp1251")
    assert read_chain(path).steady_state() == {"работа": 0.75, "авария": 0.25}
    assert read_chain(path).down == ("авария",)


@pytest.mark.parametrize(
    ("read", "text", "reason"),
    [
        (read_times, "time\n5\n-3", "row 3: the time is -3"),
        (read_times, "5\n7\nsoon", "row 3: time: “soon” is not a number"),
        (read_times, "5O\n7\n9", "row 1: "),
        (read_times, "time,failed\n5,1\n7,2", "row 3: the “failed” cell"),
        (read_times, "time,failed\n5,1\n7,", "row 3: the “failed” cell is empty"),
        (read_times, "time,count\n5,1.5", "row 2: the count"),
        (read_times, "time,count\n5,1e12", "row 2: there are more than a million"),
        (read_times, "time,broke\n5,1\n7,0", "“broke” may change the result"),
        (read_times, "120,1\n500,0", "which column holds the times"),
        (read_times, "1,120\n2,500", "which column holds the times"),
        (read_times, "time,failed\n", "no rows"),
        (read_times, "time\nn/a\n7\n9", "row 2: time: “n/a”"),
        (read_times, "km;result\n5;failed\n7;working", "“result” may change the result"),
        (read_times, "time;failed\n12.5;1\n1,250;1", "row 3: time: “1,250” may be thousands"),
        (read_chain, 'from,to,rate\na,b,0.4\nb,a,"1,460"', "row 3: rate: “1,460” may be thousands"),
        (read_times, "\n\n", "is empty"),
        (read_chain, "from,to,rate\na,b,1\nb,a,-2", "row 3: .*from “b” to “a” is -2"),
        (read_chain, "from,to,rate\na,a,1", "row 2: “a” leads to itself"),
        (read_chain, "from,to,rate\na,b,1\na,b,2", "row 3: .* in row 2 too"),
        (read_chain, "from,to,rate\na,,1", "row 2: the “to” cell is empty"),
        (read_chain, "from,to,rate,down\na,c,1,1\nb,c,1,0", "row 3: .*row 2 says the opposite"),
        (read_chain, "from,to\na,b", "no column “rate”"),
        (read_chain, "from,to,rate\n", "no rows"),
    ],
)
def test_a_wrong_table_is_explained(read, text, reason):
    with pytest.raises(InputError, match=reason):
        read(text)


UNIT = Transformer(0.082, 1059.47, 0.4, 1460)


@pytest.mark.parametrize(
    "chain",
    [
        duplicated(UNIT, crews=2),
        feeder(UNIT, 1.2, 1460, 2, 1),
        MarkovChain(dict.fromkeys(itertools.permutations("abcd", 2), 2.5e-5)),
        MarkovChain({(a, a ^ bit): 876 if a & bit else 0.05 for a in range(8) for bit in (1, 2, 4)}),
        MarkovChain({("both transformers in service", "one out"): 1, ("island", "other island"): 2}),
    ],
)
def test_nothing_in_a_graph_covers_anything(chain):
    from matplotlib.textpath import TextPath
    from matplotlib.transforms import Bbox

    def inked(box):
        """The text's true extent, from the font."""
        lines = box.text.split("\n")
        width = max(TextPath((0, 0), line, size=10).get_extents().width for line in lines) / 72
        height = len(lines) * 10 / 72
        return Bbox.from_bounds(box.centre.real - width / 2, box.centre.imag - height / 2, width, height)

    layout = lay_out(chain)
    assert set(layout.labels) == set(layout.arrows) == set(chain.rates)
    texts = [inked(box) for box in [*layout.states.values(), *layout.labels.values()]]
    assert not any(a.overlaps(b) for a, b in itertools.combinations(texts, 2))
    points = [(point.real, point.imag) for arrow in layout.arrows.values() for point in arrow]
    assert not any(text.count_contains(points) for text in texts)


def test_a_graph_too_large_to_read_is_refused_and_the_report_goes_on():
    chain = feeder(UNIT, 1.2, 1460, 29, 3)
    with pytest.raises(InputError, match="too large"):
        state_graph(chain)
    assert re.search("too large.*likeliest 30 states of 72.*Availability", repr(chapter10.chain_report(chain)), re.S)


def test_the_report_names_odd_states_and_keeps_their_names_as_text():
    report = repr(chapter10.chain_report("from,to,rate,down\nup,<b>$\\x$,1,1\nup,safe,3,0\nspare,up,1,0"))
    assert re.search("no way out: .*, safe", report) and "never reached from “up”: spare" in report
    assert "| Unavailability | 0.25 |" in report and "| ∞ |" in report and "<b>" not in report


@pytest.mark.parametrize(
    ("failures", "censored", "said"),
    [
        ([], [400, 400], "λ is below 0.00288, and the mean life above 347"),
        ([500], [100, 200], "no unbiased estimate.*No item outlived"),
        ([70, 70, 70], [], "= 0.00952.*No item outlived"),
        ([0, 10, 20, 35, 80], [], "t = 0 fits no Weibull law.*exponential"),
        ([1], [1e4] * 1000, "too few or too early"),
        ([50], [100] * 5, "under ten failures.*extrapolation"),
        (list(range(100, 130, 2)), [140], "wear out"),
    ],
)
def test_the_report_on_an_awkward_sample_gives_figures_or_reasons(failures, censored, said):
    report = repr(chapter09.life_report(failures, censored))
    assert re.search(said, report, re.S) and not re.search(r"nan|∞|10[¹²³⁴⁵⁶⁷⁸⁹][⁰¹²³⁴⁵⁶⁷⁸⁹]", report)


@pytest.mark.parametrize(
    "example",
    [
        chapter09.laws,
        chapter09.failures_in_a_year,
        chapter09.repeated_tests,
        chapter09.censoring,
        chapter10.settling,
        chapter10.reserves,
    ],
)
def test_a_live_example_works_at_every_corner_of_its_controls(example):
    live = example()
    options = {name: [value for _label, value in control.options] for name, control in live.controls.items()}
    ends = [values if name == "kind" else (values[0], values[-1]) for name, values in options.items()]
    captions = {live.draw(**dict(zip(options, corner, strict=True))).caption for corner in itertools.product(*ends)}
    assert len(captions) > 1 and not re.search("—|∞", " ".join(captions))
