"""What the user manual shows works: its Python, its commands and flags, its config keys and its topics."""

import json
import random
import re
import tomllib
from typing import get_args

import pytest
import typer

from breathd.cli.app import app
from breathd.config import Config
from breathd.config.file import parse_config
from breathd.outputs.schemas import documents
from breathd.payloads import EventKind, Why
from tests.support import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(set(DOCS.glob("*.md")) - {DOCS / "development.md"})]
CLI = typer.main.get_command(app)
CONFIG_SCHEMA = Config.model_json_schema()
OTHER_PROGRAMS_FLAGS = {
    "validation.md": {"--scores", "--seed"},  # the benchmarks
    "operations.md": {"--uninstall", "--python", "--group-add", "--device"},  # the installer, and Docker
}
NO_CONFIG_KEYS = {"ros.md": {"state", "cause", "rated_share", "detail"}}
"""These are values of each sense in ROS's diagnostics."""

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language=r"\w*"):
    return [
        text
        for found, text in re.findall(r"```(\w*)\n(.*?)```", page.read_text(), re.S)
        if re.fullmatch(language, found)
    ]


def spans(text):
    """What is between single backticks."""
    return re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", text, flags=re.S))


def first_cells(text):
    return re.findall(r"^\| (`.*?) \|", text, re.M)


def flags_in(text):
    return set(re.findall(r"(?<![\w-])--[a-z][\w-]*", text))


def flags_of(command):
    return {"--help", *(flag for option in command.params for flag in option.opts + option.secondary_opts)}


def keys_under(schema):
    """Of a table of the config, for any of its models, and of the tables within it."""
    if isinstance(schema, list):
        return {key for each in schema for key in keys_under(each)}
    if not isinstance(schema, dict):
        return set()
    if "$ref" in schema:
        return keys_under(CONFIG_SCHEMA["$defs"][schema["$ref"].rpartition("/")[2]])
    return set(schema.get("properties", ())) | keys_under(list(schema.values()))


def keys_shown(section):
    """Those in the first column of its table, and in that of the models. With no table, every name in its text."""
    table, _, models = section.partition("| `model` | Its own keys |")
    own_keys = "".join(row.split("|")[2] for row in models.splitlines() if row.startswith("| "))
    own_keys = re.sub(r"\(.*?\)|`\w+` extra", "", own_keys)
    names = spans(" ".join(first_cells(table)) or table) + spans(own_keys)
    return {name for name in names if re.fullmatch(r"[a-z][a-z0-9_]*", name)}


def test_the_python_example_prints_what_the_page_says(capsys):
    [example] = blocks(DOCS / "python.md", "python")
    random.seed(1)  # for the example's noise
    exec(example, {})
    printed = [line.split()[1] for line in capsys.readouterr().out.splitlines()]
    assert printed[:9] == ["warming_up"] * 9
    assert [float(rate) for rate in printed[-15:]] == pytest.approx([15] * 15, abs=1)


@each_page
def test_each_command_exists_and_takes_the_flags_that_it_is_shown_with(page):
    lines = [line for block in blocks(page, "sh") for line in block.replace("\\\n", " ").splitlines()]
    for line in lines + spans(page.read_text()):
        for name, arguments in re.findall(r"(?:^|bin/|[|&;] |sudo )breathd\s+([a-z][\w-]*)([^|&;#]*)", line):
            assert name in CLI.commands, line
            assert flags_in(arguments) <= flags_of(CLI.commands[name]), line


@each_page
def test_each_flag_in_the_text_exists(page):
    any_commands = flags_of(CLI).union(*map(flags_of, CLI.commands.values()))
    for span in spans(page.read_text()):
        first_word = span.split()[0]
        if first_word in CLI.commands:
            assert flags_in(span) <= flags_of(CLI.commands[first_word]), span
        elif first_word.startswith("--"):
            assert flags_in(span) <= any_commands | OTHER_PROGRAMS_FLAGS.get(page.name, set()), span


@each_page
def test_each_config_that_is_shown_is_accepted(page):
    for text in blocks(page, "toml"):
        has_a_sense = {"thermometer", "thermal", "chest"} & tomllib.loads(text).keys()
        parse_config(text if has_a_sense else f"{text}[chest]")


def test_each_key_on_the_configuration_page_is_known():
    sections = dict(
        re.findall(r"^## \[(\w+)\]\n(.*?)(?=^## |\Z)", (DOCS / "configuration.md").read_text(), re.S | re.M)
    )
    assert {"id", *sections} == CONFIG_SCHEMA["properties"].keys()
    for table, section in sections.items():
        assert keys_shown(section), table
        assert keys_shown(section) <= keys_under(CONFIG_SCHEMA["properties"][table]), table


@each_page
def test_each_key_that_is_named_with_its_table_is_known(page):
    tables = CONFIG_SCHEMA["properties"]
    for table, key in re.findall(r"`([a-z]+)\.([a-z_]+)[` ]", page.read_text()):
        if table in tables and key not in NO_CONFIG_KEYS.get(page.name, ()):
            assert key in keys_under(tables[table]), f"{table}.{key}"


def test_each_topic_has_a_schema_and_each_schema_a_topic():
    table = (DOCS / "mqtt.md").read_text().partition("| Topic |")[2].partition("\n\n")[0]
    channels = json.loads(documents()["asyncapi.json"])["channels"]
    assert set(spans(" ".join(first_cells(table)))) == channels.keys()
    assert all(channel["messages"][topic]["payload"] for topic, channel in channels.items())


@pytest.mark.parametrize(("page", "heading", "codes"), [("workouts.md", "why", Why), ("robots.md", "event", EventKind)])
def test_each_code_is_explained(page, heading, codes):
    table = (DOCS / page).read_text().partition(f"| `{heading}` |")[2].partition("\n\n")[0]
    assert set(spans(" ".join(first_cells(table)))) == set(get_args(codes))


@pytest.mark.parametrize("page", [*ROOT.glob("*.md"), *DOCS.rglob("*.md")], ids=lambda page: page.name)
def test_each_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], anchor
