"""All that the tests stage beyond the demo's stories. Only a `Studio` draws what an `Actor` or a `StudioBuild` adds."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from breathd.model import Angles, Array, Image, Point
from breathd.sim.face import Sprite, paste
from breathd.sim.person import Person
from breathd.sim.rig import Build, Rig, then
from breathd.sim.workout import WorkoutMotion
from tests.sim.outfits import SHOULDER_MM, Outfit, Wardrobe, draw_arm
from tests.sim.pet import draw_pet, swollen
from tests.sim.swing import STILL, Swing

_SHRUG_MM_PER_DEG = 0.1

Effect = Callable[[Image, float], Image]
"""What a camera does to a picture, given its time."""


@dataclass
class Actor(Person):
    outfit: Outfit = "shirt"
    """Under a blanket only the belly moves. A photograph is held in a hand, and does not breathe."""
    sprite: Sprite | None = None
    """A picture to show in place of the drawn head."""
    head_rise_mm: float = 0.0
    """How far a breath lifts the head."""
    lean_mm: Swing = STILL
    """Of the head towards the camera, as the body tips about the hips."""
    bob_mm: Swing = STILL
    """Of the whole body, upwards."""
    pulse_mm: Swing = STILL
    """Of the torso alone."""
    arms_deg: Swing = STILL
    """Both arms rise sideways, from hanging to twice its size, and lift the shoulders."""
    pet: Swing = STILL
    """An animal on the lap, whose back rises and falls by so many millimetres. No thermal picture shows it."""

    def moves(self, t: float) -> WorkoutMotion:
        moves = super().moves(t)
        return moves._replace(bob_mm=self.bob_mm(t) + moves.bob_mm)

    def arms_raised_deg(self, t: float) -> float:
        return self.arms_deg.size + self.arms_deg(t)


@dataclass(frozen=True)
class StudioBuild(Build):
    rock_deg: Swing = STILL
    """Of the robot, which tilts the whole head."""
    optics: Sequence[Effect] = ()
    """What happens to the light, before the sensor adds its grain."""
    processing: Sequence[Effect] = ()
    """What happens to the picture afterwards."""
    wall: int | None = None
    """The grey, from 0 to 255, of a plain wall in place of the cluttered room."""


class Studio(Rig):
    build: StudioBuild

    def __init__(self, people: Sequence[Person], now: Callable[[], float], build: Build | None = None) -> None:
        super().__init__(people, now, StudioBuild(**vars(build or Build())))
        if self.build.wall is not None:
            self._room = np.full_like(self._room, self.build.wall)
        self._processing, self._wardrobe = copy.deepcopy(self.build.processing), Wardrobe(self.torso)

    def head(self, t: float) -> Angles:
        pan_deg, tilt_deg = super().head(t)
        return Angles(pan_deg, tilt_deg + self.build.rock_deg(t))

    def _head_px(self, person: Person, t: float) -> Point:
        x, y = super()._head_px(person, t)
        if isinstance(person, Actor) and person.head_rise_mm:
            y += person.head_rise_mm * person.exhaled(t) * self.px_per_mm(person)
        return x, y

    def _tip(self, person: Person, t: float) -> Array | None:
        if isinstance(person, Actor) and person.lean_mm.size:
            return self._leant(person, t, person.lean_mm(t) + person.moves(t).lean_mm)
        return super()._tip(person, t)

    def _sunk_mm(self, person: Person, t: float) -> float:
        sunk_mm = super()._sunk_mm(person, t) if person.outfit in ("shirt", "dark") else 0.0
        if isinstance(person, Actor):
            sunk_mm -= person.pulse_mm(t) + _SHRUG_MM_PER_DEG * person.arms_raised_deg(t)
        return sunk_mm

    def _draw_torso(self, image: Image, person: Person, t: float, tip: Array | None) -> None:
        (x, y), scale = self.torso_px(person, t), self.px_per_mm(person)
        paste(image, self._wardrobe.torso(person.outfit, person.exhaled(t)), (x, y), scale, tip=tip)
        if not isinstance(person, Actor):
            return
        for side in (-1, 1) if person.arms_deg.size else ():
            shoulder_px = x + side * scale * SHOULDER_MM[0], y + scale * SHOULDER_MM[1]
            paste(image, draw_arm(), shoulder_px, scale, -side * person.arms_raised_deg(t), tip)
        if person.pet.size:
            pet_tip = then(self._swayed(person, t, swollen(person.pet(t))), self._tip(person, t))
            paste(image, draw_pet(), self._body_px(person, t), scale, tip=pet_tip)

    def _posed_head(self, index: int, t: float) -> Sprite:
        person = self.people[index]
        return person.sprite if isinstance(person, Actor) and person.sprite else super()._posed_head(index, t)

    def _exposed(self, image: Image, t: float) -> Image:
        for effect in self.build.optics:
            image = effect(image, t)
        image = super()._exposed(image, t)
        for effect in self._processing:
            image = effect(image, t)
        return image
