"""Reference ground acceleration, spectrum type and bordering districts of a place in Vietnam."""

from khangchan.codes.sites.district import SOURCE, District, Neighbour
from khangchan.codes.sites.refusals import PlaceError
from khangchan.codes.sites.search import MAX_LENGTH, find_district

__all__ = ["MAX_LENGTH", "SOURCE", "District", "Neighbour", "PlaceError", "find_district"]
