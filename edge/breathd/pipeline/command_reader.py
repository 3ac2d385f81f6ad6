"""Checks what arrives on the command topic."""

from pydantic import ValidationError

from breathd.command_payloads import COMMAND, LONGEST_LABEL, LONGEST_STAGE, Command, SetLimits, read_object
from breathd.config.file import explain

LARGEST_COMMAND_BYTES = 1024
_TEXTS: dict[object, int] = {
    ("start_workout", "label"): LONGEST_LABEL,
    ("set_stage", "stage"): LONGEST_STAGE,
    ("save_case", "note"): LONGEST_LABEL,
}


def read_command(payload: bytes, retained: bool, profile: str) -> tuple[Command | None, str | None, str | None]:
    """The command to obey, its request_id, and why it is refused. Either the command or the reason is None."""
    if len(payload) > LARGEST_COMMAND_BYTES:
        return None, None, f"longer than {LARGEST_COMMAND_BYTES} bytes; send one command alone"
    message, request_id = read_object(payload)
    if message is None:
        return None, None, 'not a JSON object; send one such as {"command": "pause"}'
    if retained:
        return None, request_id, "retained, so it would act again at every start; clear it, and send it unretained"
    try:
        command = COMMAND.validate_python(message)
    except ValidationError as error:
        first = error.errors()[0]
        if longest := _TEXTS.get(first["loc"]):  # it may be a name, and the refusal is logged
            return None, request_id, f"{first['loc'][1]} must be text of up to {longest} characters"
        return None, request_id, explain(first, message)
    problem = command.beyond(profile) if isinstance(command, SetLimits) else None
    return None if problem else command, request_id, problem
