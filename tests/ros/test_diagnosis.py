from breathd_ros import diagnosis


def test_the_message_is_the_daemons_cause_and_remedy():
    reading = {"reason": "no_subject", "cause": "too_dark", "remedy": "add light"}
    assert diagnosis.message(reading) == "too_dark: add light"
    assert reading.items() <= diagnosis.values(reading).items()
    assert diagnosis.message({"reason": "no_subject"}) == "no_subject"
    assert diagnosis.message({"reason": None, "cause": None, "remedy": None}) == "measuring"


def test_each_sense_has_its_state():
    values = diagnosis.sense_values({"senses": {"chest": {"state": "useless", "rated_share": 0.0}}})
    assert (values["chest.state"], values["chest.rated_share"]) == ("useless", "0.0")
    assert diagnosis.sense_values({"devices": {}}) == {}
