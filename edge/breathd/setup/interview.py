"""Asks what cannot be found out, and puts the answers into a config. It touches no device."""

import re
from collections.abc import Callable
from typing import Any

from breathd.config import CameraConfig, MqttConfig
from breathd.config.editing import EditedConfig, set_axis
from breathd.config.section import topic_level
from breathd.devices.discovery import Kind
from breathd.model import SOURCES
from breathd.setup.questions import Questions
from breathd.setup.site import Site

_THERMOMETERS = {
    "optris-csmicro-hs": "Optris CSmicro HS",
    "optris-cs": "Optris CS",
    "optris-ct": "Optris CT",
    "calex-pyrominibus": "Calex PyroMiniBus, on RS-485",
    "waveshare-analog": "a 4-20 mA sensor set to 20 to 40 °C, on a Waveshare module",
    "mlx90614": "MLX90614, on I2C",
    "text": "an Arduino or the like, which prints temperatures",
}
_THERMAL = {"lepton": "FLIR Lepton thermal camera", "p2pro": "InfiRay P2 Pro", "tc001": "Topdon TC001"}
_SENSORS = _THERMOMETERS | _THERMAL | {"chest": "no sensor: the camera watches the chest"}
_AXES = ("pan", "tilt")
_SERVOS = {
    "maestro": "Pololu Maestro",
    "pca9685": "PCA9685 board, on I2C",
    "dynamixel": "two Dynamixel servos",
    "none": "a fixed mount, or the robot's own neck",
}


class Interview:
    def __init__(self, questions: Questions, site: Site, file: EditedConfig) -> None:
        self._questions, self._site, self._file = questions, site, file
        self._taken: set[str] = set()
        self.wants_zone = self.wants_map = False

    def run(self, rotate_deg: int | None, broker: str | None) -> None:
        """`broker` is one that is not to be asked for."""
        questions, file = self._questions, self._file
        if self._file.exists:
            question = f"{self._file.path} exists. Replace its senses and servos, and keep the rest and a backup?"
            questions.confirm("--replace", question)
        usual_id = file.document.get("id", "robot-1")
        file.document["id"] = questions.ask("--id", "What is this robot called in MQTT topics?", topic_level, usual_id)
        model = self._model("--sensor", "What senses the breath?", _SENSORS)
        sense = "thermometer" if model in _THERMOMETERS else "thermal" if model in _THERMAL else "chest"
        chest = sense == "chest" or (sense == "thermometer" and self._wants_chest())
        if sense == "thermometer" and not chest:
            file.remove("chest")
        self._other_senses({sense, "chest"} if chest else {sense})
        if sense == "thermal":
            self._table(sense, model)["source"] = self._device("--sensor-port", "thermal", "thermal camera", model)
            self.wants_map = self._wants_map()
        if has_camera := sense != "thermal" or self.wants_map:
            self._camera(rotate_deg)
        if sense == "thermometer":
            self._thermometer(model)
            self._servos()
        if chest:
            self._table("chest")
        self._broker(broker)
        self.wants_zone = has_camera and self._wants_zone()
        if "servos" in file.document:
            warning = "Next the head turns, within those limits. Clear its way, and seat someone 0.5 to 0.8 m from it."
            questions.confirm("--move-head", f"{warning}\nMay the head move now?")
        questions.finish()

    def _other_senses(self, chosen: set[str]) -> None:
        """A thermal camera is paired with another sense only by hand, so by default such a config keeps them all."""
        file = self._file
        if others := [name for name in SOURCES if name in file.document and name not in chosen]:
            tables = " and ".join(f"[{name}]" for name in others)
            question = f"Keep the config's {tables} beside it?"
            usual = "thermal" in file.document
            if not self._questions.wants("--keep-senses", question, usual, asked=self._questions.in_dialogue):
                print(f"\nThe new config leaves out {tables}; --keep-senses yes keeps every sense.")
                for name in others:
                    file.remove(name)
        if "thermometer" not in chosen and "thermometer" not in file.document:
            file.remove("servos")

    def _wants_chest(self) -> bool:
        """On beside a new thermometer. For one that the file has, the usual answer is what the file says."""
        again = "thermometer" in self._file.document
        question = "Should the camera also watch the chest? In talk and panting the air passes the nose by."
        return self._questions.wants("--chest", question, not again or "chest" in self._file.document, asked=again)

    def _wants_map(self) -> bool:
        question = "Should a colour camera find the nostrils for it? If so, seat someone in view of both."
        if "from_colour" in self._file.document["thermal"]:
            question = "The config pairs it with a colour camera. Match the two anew, on someone in view of both?"
        asked = self._questions.in_dialogue and any(device.kind == "camera" for device in self._site.found)
        return self._questions.wants("--pair", question, False, asked)

    def _wants_zone(self) -> bool:
        question = "Measure only whoever sits where the person sits now? Say yes if others will be near."
        if self._file.document.get("subject"):
            question = "The config has a zone. Replace it with where the person sits now?"
        return self._questions.wants("--zone", question, False, asked=self._questions.in_dialogue)

    def _table(self, name: str, model: str | None = None) -> Any:
        """An existing table for the same model keeps its other keys."""
        if self._file.document.get(name, {}).get("model") != model:
            self._file.remove(name)
        if name not in self._file.document:
            self._file.document[name] = {"model": model} if model else {}
        return self._file.document[name]

    def _model(self, flag: str, question: str, models: dict[str, str]) -> str:
        """The model is always asked for, even if the USB id gives it: a robot's Maestro may drive its arms."""
        seen = {device.model: device.node for device in self._site.found}
        choices = {
            model: words + (f" (found on {seen[model]})" if model in seen else "")
            for model, words in models.items()
            if self._site.has_driver(model)
        }
        return self._questions.choose(flag, question, choices, next((name for name in choices if name in seen), None))

    def _device(self, flag: str, kind: Kind, what: str, model: str | None = None) -> str:
        """Only a device that is known for what it is goes without a question, and no port is a default."""
        free = [device for device in self._site.found if device.kind == kind and device.name not in self._taken]
        known = [device.name for device in free if device.model == model]
        if len(known) == 1 and not self._questions.was_given(flag):
            return known[0]

        def named(text: str) -> str:
            if (name := self._site.named(kind, text)) in self._taken:
                raise ValueError("that is the thermometer's; give each device its own port")
            if kind == "serial" and any(d.name == name and d.model not in (None, model) for d in self._site.found):
                raise ValueError("by its USB id that is a servo controller; give another port")
            return name

        if kind in ("serial", "i2c"):
            question = f"Where is the {what}? Choose with care: breathd will send to this port."
        else:
            question = f"Which is the {what}? Give a number, a path, or a network camera's address."
        choices = {device.node: device.label for device in free if device.model in (None, model) or kind == "thermal"}
        return self._site.named(kind, self._questions.choose(flag, question, choices, other=named))

    def _camera(self, rotate_deg: int | None) -> None:
        camera = self._table("camera")
        if self._questions.was_given("--camera") or not re.search("^gst:|://", camera.get("source", "")):
            camera["source"] = self._device("--camera", "camera", "camera")
        else:
            print("\nThe config's network camera or pipeline is kept. --camera gives another.")
        question = "What is the camera's horizontal field of view, in degrees? A usual webcam has 55 to 70."
        usual = f"{camera.get('fov_deg', CameraConfig().fov_deg):g}"
        camera["fov_deg"] = self._questions.ask("--fov-deg", question, _numbers(1, 5, 170), usual)[0]
        if rotate_deg is not None:
            camera["rotate_deg"] = rotate_deg

    def _thermometer(self, model: str) -> None:
        table, kind = self._table("thermometer", model), _kind_of(model)
        table["port"] = self._device("--sensor-port", kind, "thermometer", model)
        if kind == "serial":
            self._taken.add(table["port"])
        if model == "text":
            read = _numbers(1, 300, 4_500_000, whole=True)
            table["baud"] = self._questions.ask(
                "--baud", "At what baud rate does it print?", read, str(table.get("baud", 9600))
            )[0]

    def _servos(self) -> None:
        model = self._model("--servos", "What turns the pan-tilt head?", _SERVOS)
        ask = self._questions.ask
        if model == "none":
            self._file.remove("servos")
            return
        speed = self._file.document.get("servos", {}).get("max_speed_deg_s")
        table = self._table("servos", model)
        if speed and "max_speed_deg_s" not in table:  # it is the head's, whatever drives it
            table["max_speed_deg_s"] = speed
        table["port"] = self._device("--servos-port", _kind_of(model), "servo controller", model)
        key, usual, highest = {"dynamixel": ("id", "1,2", 252), "pca9685": ("channel", "0,1", 15)}.get(
            model, ("channel", "0,1", 23)
        )
        axes = [table.get(name, {}) for name in _AXES]
        usual = ",".join(str(axis.get(key, channel)) for axis, channel in zip(axes, usual.split(","), strict=True))
        question = f"On which {key}s are the pan and the tilt servo?"
        channels = ask("--channels", question, _numbers(2, 0, highest, whole=True, distinct=True), usual)
        question = "How many degrees can the head turn each way without hitting anything, in pan and in tilt?"
        if all(axes):
            now = " and ".join(f"{axis.get('min_deg', -30)} to {axis.get('max_deg', 30)}" for axis in axes)
            question += f"\nThe config has {now}."

        def read(text: str) -> list[dict[str, float]]:
            if text == "keep" and all(axes):
                return [{}, {}]
            return [{"min_deg": -deg, "max_deg": deg} for deg in _numbers(2, 10, 90)(text)]

        limits = ask("--reach-deg", question, read, "keep" if all(axes) else "30,20")
        for name, channel, keys in zip(_AXES, channels, limits, strict=True):
            set_axis(table, name, {key: channel, **keys})

    def _broker(self, given: str | None) -> None:
        table = self._table("mqtt")
        usual = f"{table.get('host', 'localhost')}:{table.get('port', 1883)}"
        read = MqttConfig.at
        mqtt = read(given) if given else self._questions.ask("--broker", "Where is the MQTT broker?", read, usual)
        table["host"], table["port"] = mqtt.host, mqtt.port


def _kind_of(model: str) -> Kind:
    return "i2c" if model in ("mlx90614", "pca9685") else "serial"


def _numbers(count: int, low: float, high: float, whole: bool = False, distinct: bool = False) -> Callable[[str], Any]:
    def read(text: str) -> list[float]:
        parts = re.split(r"[,;\s]+", text.strip()) if count > 1 else [text.strip().replace(",", ".")]
        if len(parts) == count and all(re.fullmatch(r"[0-9]{1,9}" + r"(\.[0-9]+)?" * (not whole), p) for p in parts):
            numbers = [float(part) if "." in part else int(part) for part in parts]
            if all(low <= number <= high for number in numbers) and not (distinct and len(set(numbers)) < count):
                return numbers
        kind = f"{'different ' * distinct}{'whole ' * whole}number"
        wanted = f"a {kind}" if count == 1 else f"two {kind}s, with a comma between them,"
        raise ValueError(f"give {wanted} from {low} to {high}")

    return read
