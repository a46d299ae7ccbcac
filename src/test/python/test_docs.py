import re

import pytest
from conftest import PROJECT

pytestmark = pytest.mark.session("classic")
PAGES = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
BLOCKS = {page.name: re.findall(r"(?ms)^```python\n(.*?)^```$", page.read_text()) for page in PAGES}


@pytest.mark.parametrize("page", [name for name, blocks in BLOCKS.items() if blocks and name != "sql.md"])
def test_the_examples_of_a_page_run_in_turn(page, spark, tmp_path, monkeypatch):
    (tmp_path / "data-samples").symlink_to(PROJECT / "data-samples")
    monkeypatch.chdir(tmp_path)
    names = {}

    for block in BLOCKS[page]:
        exec(block, names)

    assert "stpm" in names


def test_the_data_source_opens_a_result_as_the_sql_page_shows(spark, weather, tmp_path):
    weather.save(tmp_path / "by-sql")

    table = eval(BLOCKS["sql.md"][0].replace("by-sql", str(tmp_path / "by-sql")), {"spark": spark})

    assert table.where("series = 'temp_max'").count() == 7
