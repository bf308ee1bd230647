"""Each reader uses a filled column, names it, or refuses it; and each takes a DataFrame."""

import io
import subprocess
import sys

import pandas as pd
import pytest
from table_files import heard, text, workbook

from relwork.classroom.roster import read_roster
from relwork.errors import InputError
from relwork.inputs.failure_times import read_times
from relwork.inputs.feeder import read_feeder
from relwork.inputs.network_table import read_network
from relwork.inputs.transitions import read_chain
from relwork.study.sheet import read_sheet


def saidi(source):
    return round(read_feeder(source).indices().saidi, 9)


def network(source):
    return round(read_network(source, "S", "A").Q, 9)


def chain(source):
    return round(read_chain(source).unavailability(), 9)


def times(source):
    return tuple(read_times(source))


ONE_SURVIVOR = (100,), (200,)
FEEDER = " / S;A;;0,2;8;900 / A;B;fuse;1;8;100"  # SAIDI = (900·0.2 + 100·1.2)·8/1000
CHAIN = " / 0;1;1;1 / 1;0;3;0"


@pytest.mark.parametrize(
    ("read", "table", "expected"),
    [
        (times, "time;observed / 100;True / 200;False", ONE_SURVIVOR),
        (times, "№;Time to failure (h);Did it fail? / 1;100;Yes / 2;200;No", ONE_SURVIVOR),
        (times, "Напрацювання до відмови, год;Відмова (так/ні) / 100;так / 200;ні", ONE_SURVIVOR),
        (times, "Істен шығуға дейінгі уақыт, сағ;Істен шықты ма? / 100;иә / 200;жоқ", ONE_SURVIVOR),
        (times, "t, 10^2 ч;Ценз. / 1; / 2;+", ONE_SURVIVOR),
        (times, "time;status (1=censored) / 100;0 / 200;1", ONE_SURVIVOR),
        (times, "time;status (1=censored, 2=dead) / 100;2 / 200;1", ONE_SURVIVOR),
        (times, "time;Состояние (1 - работает, 0 - отказ) / 100;0 / 200;1", ONE_SURVIVOR),
        (times, "time;Отказ (1 - да, 0 - нет) / 100;1 / 200;0", ONE_SURVIVOR),
        (saidi, "From bus;To bus;Device;Failure rate;MTTR (hrs);Number of customers" + FEEDER, 2.4),
        (saidi, "От;До;Тип аппарата;ω;Tв;Кол-во потреб." + FEEDER, 2.4),
        (saidi, "Початок;Кінець;Апарат;Частота відмов, 1/рік;Час відновлення, год;Споживачі" + FEEDER, 2.4),
        (saidi, "Басы;Соңы;Аппарат;Істен шығу жиілігі;Қалпына келтіру уақыты, сағ;Тұтынушылар саны" + FEEDER, 2.4),
        (saidi, "От;До;Аппарат;ω;Tв;Потребители / ;;;1/год;сут;шт" + FEEDER, 57.6),
        (saidi, "От;До;L, м;ω0, 1/(100 км·год);Tв, мин;Потребители / S;A;2000;10;90;1", 0.3),
        (saidi, "От;До;ω;Tв, год;Потребители / S;A;1;0,001;1", 8.76),
        (network, "№;Наименование элемента;Узел начала;Узел конца;Вер. отказа, % / 1;a;S;A;2", 0.02),
        (network, "Елемент;Від;До;Імовірність безвідмовної роботи / a;S;A;0,9", 0.1),
        (network, "element;from;to;λ, 10⁻³ 1/ч;Tв / a;S;A;25;10", 0.2),
        (chain, "Зі стану;У стан;Інтенсивність переходу;Відмова" + CHAIN, 0.25),
        (chain, "from;to;rate;Is the system down?" + CHAIN, 0.25),
    ],
)
def test_a_clean_table_is_read_in_silence(read, table, expected):
    assert heard(read, text(table)) == (expected, "")


@pytest.mark.parametrize(
    ("read", "table", "expected", "words"),
    [
        (times, "age,time,failed / 30,100,1 / 35,200,0", ONE_SURVIVOR, "columns are not used: “age”"),
        (times, "time;failed;batch / -;-;- / 100;1;1 / 200;0;1", ONE_SURVIVOR, "“batch”"),
        (times, "time;failed; / 100;1;замена / 200;0;", ONE_SURVIVOR, "columns are not used: C"),
        (times, "time;Причина отказа / 100;износ / 100;гроза / 100;износ", ((100,) * 3, ()), "“Причина отказа”"),
        (times, "№;Наработка / 1;100 / Среднее;100", ((100,), ()), "rows are not used: 3 “Среднее 100”"),
        (times, "Наработка, тыс. ч / 1,5 / 2", ((1.5, 2), ()), "in the unit of"),
        (saidi, "from;to;device;ω;Tв;customers;Примечание / S;A;В;1;8;9;резерв", 8, "“Примечание”"),
        (saidi, "from;to;ω;Tв;load_mw;Год ввода;U, кВ / S;A;1;8;1;1980;10", 8, "“Год ввода”, “U, кВ”"),
        (saidi, "from;to;ω;Tв;customers;Tп, ч;R, Ом/км / S;A;1;8;9;5;0,4", 8, "“Tп, ч”, “R, Ом/км”"),
        (network, "Схема 2×100 МВт / element;name;from;to;Q / a;Line;S;A;0.1", 0.1, "“name”"),
    ],
)
def test_what_is_not_used_is_named(read, table, expected, words):
    result, said = heard(read, text(table))
    assert (result, words in said) == (expected, True)


@pytest.mark.parametrize(
    ("read", "table", "words"),
    [
        (times, "time;delta / 100;1 / 200;0", "“delta” may change the result: head it “failed”"),
        (times, "time;Не отказал / 100;1 / 200;0", "“Не отказал” may change"),
        (times, "time;note / 100; / 200;still running", "“note” may change"),
        (times, "time;x / 100; / 200;*", "“x” may change"),
        (times, "time;n / 100;3 / 200;2", "head it “count”"),
        (times, "time;censored time / 100;500", "“censored time” cannot be taken"),
        (times, "Возраст;Наработка / 3;100", "both “Возраст” and “Наработка”"),
        (times, "age,hours / 3,100 / 4,200", "both “age” and “hours”"),
        (times, "time;failed;censored / 100;1;1", "row 2: .*contradict"),
        (saidi, "from;to;ω;Tв;load_mw;N (homes) / S;A;1;8;1;900", "head it “customers”"),
        (saidi, "from;to;ω;Tв;customers;Pmax, MW / S;A;1;8;9;1", "head it “load_mw”"),
        (saidi, "from;to;ω;Tв;customers;Число цепей / S;A;1;8;9;2", "“Число цепей” cannot be taken"),
        (saidi, "from;to;ω;Tв, год;customers / S;A;1;8;9", "a year in Russian and an hour in Ukrainian"),
        (saidi, ";;;мин; / from;to;ω;Tв;customers / S;A;1;8;9", "row 1: “мин” stands above"),
        (network, "element;from;to;Q;bidirectional / a;A;S;0.1;0", "“bidirectional” may change"),
        (network, "element;from;to;Q;Кол-во / a;S;A;0.1;2", "“Кол-во” cannot be taken"),
        (network, "element;from;to;Q;status / a;S;A;0.1;closed / b;S;A;0.1;open", "“status” cannot be taken"),
        (chain, "from;to;rate;up" + CHAIN, "head it “down”"),
        (chain, "from;to;λ;μ / 0;1;1;3", "“μ” cannot be taken"),
        (chain, "from;to;rate;unit / 0;1;1;1/year / 1;0;3;1/h", "“unit” cannot be taken"),
    ],
)
def test_what_may_change_the_result_is_refused(read, table, words):
    with pytest.raises(InputError, match=words):
        read(text(table))


def test_a_remark_goes_to_standard_error(tmp_path, capsys):
    assert times(workbook(tmp_path / "a.xlsx", {"Notes": "Of the plant", "Data": "time / 100"})) == ((100,), ())
    assert capsys.readouterr() == ("", "a.xlsx: these worksheets are not used: “Notes”.\n")


@pytest.mark.parametrize(
    ("read", "table"),
    [
        (times, "time;failed;count / 1e-7;True; / 1.234;False;2"),
        (saidi, "from;to;device;ω;Tв;customers" + FEEDER.replace(",", ".")),
        (network, "element;from;to;Q / 1;S;A;0.1 / 2;A;;0.00001"),
        (chain, "from;to;rate;down" + CHAIN),
        (read_roster, "ФИО;Вариант;id / Студент 01;7;122 / Студент 02;;"),
        (read_sheet, "student;group;variant;problem;quantity;answer / Студент 01;;7;3.1;omega;0.25"),
    ],
)
def test_a_frame_reads_as_its_file_does(read, table):
    frame, expected = pd.read_csv(io.StringIO(text(table)), sep=";"), (read(text(table)), "")
    for each in (frame, frame.convert_dtypes(), frame.set_index(frame.columns[0]), frame.set_axis(frame.index * 5 + 2)):
        assert heard(read, each) == expected


def test_a_series_is_a_table_and_a_list_is_not():
    assert times(pd.Series([0.1, 2], dtype="float32")) == ((0.1, 2), ())
    with pytest.raises(InputError, match="or as a pandas DataFrame"):
        read_feeder([1, 2])


def test_no_reader_imports_pandas():
    modules = "classroom.roster inputs.failure_times inputs.feeder inputs.network_table inputs.transitions"
    program = "".join(f"import relwork.{name}; " for name in modules.split())
    program += r"import sys; relwork.inputs.failure_times.read_times('1\n2'); sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_one_minus_q_is_not_q():
    with pytest.raises(InputError, match="has no data"):
        network(text("element;from;to;1-Q / L1;S;A;0,9"))
    assert network(text("element;from;to;Коэффициент готовности / L1;S;A;0,9")) == 0.1


def test_an_item_with_no_mode_of_failure_may_be_a_survivor():
    with pytest.raises(InputError, match="Failure mode"):
        read_times(text("time;Failure mode / 100;wear / 200;arc / 500;none"))
