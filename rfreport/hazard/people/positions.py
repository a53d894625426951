"""Converts between latitude and longitude, and meters east and north of a site's origin."""

import math

from ...sites import Place, Site

Point = tuple[float, float]
_EQUATOR_M, _SQUARED_ECCENTRICITY = 6_378_137.0, 0.00669437999014  # WGS 84


def has_plan(site: Site) -> bool:
    placed = any(each.is_placed or each.azimuth for each in site.antennas)
    return placed or bool(site.areas) or any(map(is_placed, site.places))


def is_placed(place: Place) -> bool:
    return place.distance_m is None or place.bearing_deg is not None


def position_of(place: Place, site: Site) -> Point | None:
    if place.east_m is not None and place.north_m is not None:
        return place.east_m, place.north_m
    if place.distance_m is not None and place.bearing_deg is not None:
        turn = math.radians(place.bearing_deg)
        return round(place.distance_m * math.sin(turn), 9), round(
            place.distance_m * math.cos(turn), 9
        )
    origin = origin_of(site)
    if origin and place.latitude_deg is not None and place.longitude_deg is not None:
        return _east_and_north_of(origin, (place.latitude_deg, place.longitude_deg))
    return None


def origin_of(site: Site) -> Point | None:
    if site.latitude_deg is None or site.longitude_deg is None:
        return None
    return site.latitude_deg, site.longitude_deg


def coordinates_of(position: Point, origin: Point) -> Point:
    """The latitude and longitude of a position. Each iteration cuts the error a hundredfold."""
    latitude, longitude = origin
    for _ in range(4):
        east, north = _east_and_north_of(origin, (latitude, longitude))
        latitude += math.degrees((position[1] - north) / _EQUATOR_M)
        longitude += math.degrees((position[0] - east) / _EQUATOR_M) / math.cos(
            math.radians(latitude)
        )
    return latitude, (longitude + 180) % 360 - 180


def _east_and_north_of(origin: Point, point: Point) -> Point:
    """Project a latitude and longitude onto the plane tangent to the ellipsoid at the origin."""

    def meridian_plane(latitude_deg: float) -> Point:
        sine, cosine = (turn(math.radians(latitude_deg)) for turn in (math.sin, math.cos))
        normal = _EQUATOR_M / math.sqrt(1 - _SQUARED_ECCENTRICITY * sine**2)
        return normal * cosine, normal * (1 - _SQUARED_ECCENTRICITY) * sine

    (own_out, own_up), (out, up) = meridian_plane(origin[0]), meridian_plane(point[0])
    turn, tilt = math.radians(point[1] - origin[1]), math.radians(origin[0])
    outward = out * math.cos(turn) - own_out
    return out * math.sin(turn), (up - own_up) * math.cos(tilt) - outward * math.sin(tilt)
