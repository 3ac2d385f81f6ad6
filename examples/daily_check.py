"""Takes a resident's resting rate, and says when it has risen over days: daily_check.py HISTORY.csv [HOST:PORT [ID]]

Run it once a day, at about the same time. The history stays in your file: the daemon stores nothing about anyone.
"""

import csv
import json
import queue
import statistics
import sys
import uuid
from datetime import date, timedelta
from pathlib import Path

import paho.mqtt.client as mqtt

SECONDS = 60
RECENT_DAYS, USUAL_DAYS, FEWEST_USUAL_DAYS = 3, 28, 5
RISE_BPM = 3.0
"""An example. Have a clinician choose the rise that matters for your residents."""


def measure(host: str, port: int, robot: str) -> dict:
    """The daemon's measurement. Exits with the reason if none comes."""
    request = {"command": "measure", "seconds": SECONDS, "request_id": uuid.uuid4().hex}
    inbox: queue.Queue[mqtt.MQTTMessage] = queue.Queue()
    client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
    client.on_message = lambda _client, _data, message: inbox.put(message)
    try:
        client.connect(host, port)
        client.subscribe([(f"breathd/{robot}/{topic}", 1) for topic in ("reply", "measurement")])
        client.publish(f"breathd/{robot}/command", json.dumps(request), qos=1)
        client.loop_start()
        wait_s = 5  # for the reply
        while True:
            message = inbox.get(timeout=wait_s)
            answer = json.loads(message.payload)
            if answer["request_id"] != request["request_id"]:
                continue
            if message.topic.endswith("/measurement"):
                return answer
            if not answer["ok"]:
                sys.exit(f"breathd refuses: {answer['error']}")
            wait_s = 3 * SECONDS + 5  # by then the daemon has given up
    except OSError as error:
        sys.exit(f"The broker at {host}:{port} cannot be reached ({error}).")
    except queue.Empty:
        sys.exit("No answer: check that the daemon runs with commands = true under [mqtt].")


def read_history(path: Path) -> dict[date, float]:
    """The last rate of each day."""
    try:
        with path.open(newline="", encoding="utf-8-sig") as file:
            return {date.fromisoformat(row["date"]): float(row["rate_bpm"]) for row in csv.DictReader(file)}
    except FileNotFoundError:
        return {}
    except (OSError, KeyError, TypeError, ValueError):
        sys.exit(f"{path} is no history: it needs the columns date, such as 2026-12-31, and rate_bpm.")


def add_to_history(path: Path, today: date, rate_bpm: float) -> None:
    with path.open("a+", encoding="utf-8") as file:
        file.seek(0)
        text = file.read()
        if not text.endswith("\n"):
            file.write("\n" if text else "date,rate_bpm\n")
        file.write(f"{today},{rate_bpm}\n")


def verdict(history: dict[date, float], today: date) -> str:
    """One high day means little, so each of the last few days must be above the usual rate of the weeks before."""
    recent_from = today - timedelta(RECENT_DAYS - 1)
    recent = [bpm for day, bpm in history.items() if day >= recent_from]
    usual = [bpm for day, bpm in history.items() if recent_from - timedelta(USUAL_DAYS) <= day < recent_from]
    if len(usual) < FEWEST_USUAL_DAYS:
        return "I am still learning what is usual for you."
    usual_bpm = statistics.median(usual)
    if len(recent) > 1 and min(recent) >= usual_bpm + RISE_BPM:
        return f"It has risen over the last days, from your usual {usual_bpm:.0f}. Please tell a nurse."
    return f"Your usual rate is {usual_bpm:.0f}."


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    path = Path(sys.argv[1])
    host, port = (sys.argv[2] if len(sys.argv) > 2 else "localhost:1883").split(":")
    history, today = read_history(path), date.today()
    print("Please sit quietly for a minute, and breathe as usual.", flush=True)  # speak here
    result = measure(host, int(port), sys.argv[3] if len(sys.argv) > 3 else "demo")
    if result["rate_bpm"] is None:
        sys.exit(f"I could not count your breaths: {result['remedy']}.")
    add_to_history(path, today, result["rate_bpm"])
    print(f"You take {result['rate_bpm']:.0f} breaths a minute.", verdict(history | {today: result["rate_bpm"]}, today))


if __name__ == "__main__":
    main()
