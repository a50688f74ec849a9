"""Load and time over a stretch of a route, in forms that concatenate in O(1).

See Vidal, Crainic, Gendreau and Prins (2013). They are plain tuples, which cost nothing when compiled and are the
cheapest thing to make when interpreted.
"""

from __future__ import annotations

from .jit import kernel
from .network import NEVER, Site

# All that the stretch delivers, all that it picks up, and the most that a van carries for it alone.
Load = tuple[float, float, float]
Peak = tuple[float, float]  # the most that is aboard, in kg and in space
# The least minutes that the stretch takes, waiting included; its time warp, the minutes by which a van would have to
# travel back in time to keep every window; and the earliest and the latest start at which both are that small.
Time = tuple[float, float, float, float]


@kernel
def load_of(site: Site) -> Load:
    return site.delivery, site.pickup, max(site.delivery, site.pickup)


@kernel
def space_of(site: Site) -> Load:
    return site.delivery_space, site.pickup_space, max(site.delivery_space, site.pickup_space)


@kernel
def peak_of(site: Site) -> Peak:
    return max(site.delivery, site.pickup), max(site.delivery_space, site.pickup_space)


@kernel
def join_loads(first: Load, second: Load) -> Load:
    first_delivery, first_pickup, first_peak = first
    delivery, pickup, peak = second
    return first_delivery + delivery, first_pickup + pickup, max(first_peak + delivery, first_pickup + peak)


@kernel
def lasting(minutes: float) -> Time:
    """A stretch that may start at any time."""
    return minutes, 0.0, -NEVER, NEVER


@kernel
def join_times(first: Time, driving: float, second: Time) -> Time:
    first_minutes, first_warp, first_earliest, first_latest = first
    minutes, warp, earliest, latest = second
    offset = first_minutes - first_warp + driving
    waiting, new_warp = max(earliest - offset - first_latest, 0.0), max(first_earliest + offset - latest, 0.0)
    return (
        first_minutes + driving + waiting + minutes,
        first_warp + new_warp + warp,
        max(earliest - offset, first_earliest) - waiting,
        min(latest - offset, first_latest) + new_warp,
    )
