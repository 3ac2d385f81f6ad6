"""A time in which the robot has turned the camera away from its person."""

from breathd.choosing.company import Company
from breathd.choosing.place import SAME_SEAT_MM, Place, Viewpoint
from breathd.model import Frame
from breathd.vision.pose import Finding
from breathd.vision.subject import Subject


class Away:
    def __init__(self, t: float, company: Company) -> None:
        self.since_t = self.until_t = t
        self.company = company
        """As it was before."""

    @staticmethod
    def theirs(known: Subject, seat: Place, frame: Frame, viewpoint: Viewpoint, faces: list[Finding]) -> Finding | None:
        """The face that is in the same place, and looks the same."""
        seated = (face for face in faces if viewpoint.place(face.pose).is_about(seat, SAME_SEAT_MM))
        return next((face for face in seated if known.is_beyond_doubt(frame, face.pose)), None)
