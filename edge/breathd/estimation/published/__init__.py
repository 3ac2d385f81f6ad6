"""Published estimators, each named for its paper's first author. They are here to compare with."""

from breathd.estimation.published.alkali import KaiserFft
from breathd.estimation.published.base import PublishedMethod
from breathd.estimation.published.boccanfuso import Paper
from breathd.estimation.published.fei import MultistageFft
from breathd.estimation.published.maurya import Czt

PUBLISHED: dict[str, type[PublishedMethod]] = {
    "paper": Paper,
    "multistage-fft": MultistageFft,
    "kaiser-fft": KaiserFft,
    "czt": Czt,
}
