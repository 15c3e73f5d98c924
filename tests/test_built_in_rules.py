from support import run


def test_the_examples_in_the_rule_files_hold():
    result = run("rules", "test")
    assert result.exit_code == 0, result.output
