package dev.cef.plugins.maritime;

import com.fasterxml.jackson.core.JsonToken;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Gathers the polygons of a GeoJSON file (RFC 7946): all of them, or those of the features with one name. */
final class GeoJson {
    private final GeometryFactory factory = new GeometryFactory();
    private final List<Polygon> polygons = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final @Nullable String wanted;

    private GeoJson(@Nullable String wanted) {
        this.wanted = wanted;
    }

    static List<Polygon> polygons(String text, @Nullable String feature) {
        GeoJson reader = new GeoJson(feature);
        reader.read(JsonValues.parse(text), feature == null);
        if (feature != null && reader.names.stream().noneMatch(name -> PlaceNames.same(name, feature))) {
            throw PlaceNames.unknown("feature", feature, reader.names);
        }
        if (reader.polygons.isEmpty()) {
            throw new IllegalArgumentException((feature == null ? "the file" : "the feature")
                    + " has no Polygon or MultiPolygon; points and lines enclose no area");
        }
        return reader.polygons;
    }

    private void read(@Nullable Object value, boolean chosen) {
        if (!(value instanceof Map<?, ?> object) || !(object.get("type") instanceof String type)) {
            throw new IllegalArgumentException("the file is not GeoJSON: expected an object with a 'type'");
        }
        switch (type) {
            case "FeatureCollection" ->
                list(object.get("features"), "'features'").forEach(item -> read(item, chosen));
            case "GeometryCollection" ->
                list(object.get("geometries"), "'geometries'").forEach(item -> read(item, chosen));
            case "Feature" -> feature(object);
            case "Polygon" -> polygon(object.get("coordinates"), chosen);
            case "MultiPolygon" ->
                list(object.get("coordinates"), "'coordinates'").forEach(item -> polygon(item, chosen));
            case "Point", "MultiPoint", "LineString", "MultiLineString" -> {}
            default ->
                throw new IllegalArgumentException("'" + type
                        + "' is no type of GeoJSON; use Polygon, MultiPolygon, Feature or FeatureCollection");
        }
    }

    private void feature(Map<?, ?> feature) {
        List<String> own = new ArrayList<>();
        if (feature.get("properties") instanceof Map<?, ?> properties) {
            properties.forEach((key, value) -> {
                if ("name".equalsIgnoreCase(String.valueOf(key))) {
                    addName(own, value);
                }
            });
        }
        addName(own, feature.get("id"));
        names.addAll(own);
        String name = wanted;
        Object geometry = feature.get("geometry");
        if (geometry != null && geometry != JsonToken.VALUE_NULL) {
            read(geometry, name == null || own.stream().anyMatch(other -> PlaceNames.same(other, name)));
        }
    }

    private static void addName(List<String> own, @Nullable Object value) {
        if (value instanceof String name) {
            own.add(name);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            own.add(BigDecimal.valueOf(number).stripTrailingZeros().toPlainString());
        }
    }

    private void polygon(@Nullable Object coordinates, boolean chosen) {
        if (!chosen) {
            return;
        }
        List<LinearRing> rings = list(coordinates, "a polygon's 'coordinates'").stream()
                .map(this::ring)
                .toList();
        if (!rings.isEmpty()) {
            polygons.add(
                    factory.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new)));
        }
    }

    private LinearRing ring(Object value) {
        Coordinate[] corners =
                list(value, "a ring").stream().map(GeoJson::corner).toArray(Coordinate[]::new);
        if (corners.length < 4 || !corners[0].equals2D(corners[corners.length - 1])) {
            throw new IllegalArgumentException("a ring of polygon " + (polygons.size() + 1)
                    + " is not closed; give at least three corners, and then the first again");
        }
        for (int i = 1; i < corners.length; i++) {
            double width = Math.abs(corners[i].x - corners[i - 1].x);
            // An edge from -180 to 180 is how a band or a polar cap is written.
            if (width > 180 && width != 360) {
                throw new IllegalArgumentException("the edge from longitude " + corners[i - 1].x + " to " + corners[i].x
                        + " could go either way round the Earth; to cross the date line, cut the polygon there or"
                        + " write 190 for -170; to go the long way, add a corner between them");
            }
        }
        return factory.createLinearRing(corners);
    }

    private static Coordinate corner(Object value) {
        List<?> numbers = list(value, "a corner");
        if (numbers.size() >= 2
                && numbers.get(0) instanceof Double lon
                && numbers.get(1) instanceof Double lat
                && Math.abs(lon) <= 360
                && Math.abs(lat) <= 90) {
            return new Coordinate(lon, lat);
        }
        throw new IllegalArgumentException("the corner "
                + numbers.stream()
                        .limit(2)
                        .map(item -> item instanceof String text ? '"' + PlaceNames.plain(text) + '"' : item)
                        .toList()
                + " is no position; write [longitude, latitude] in degrees (WGS 84), as numbers without quotes");
    }

    private static List<?> list(@Nullable Object value, String what) {
        if (value instanceof List<?> list) {
            return list;
        }
        throw new IllegalArgumentException("the file is not GeoJSON: " + what + " must be a list in [ ]");
    }
}
