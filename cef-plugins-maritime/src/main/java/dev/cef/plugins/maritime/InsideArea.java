package dev.cef.plugins.maritime;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * {@code InsideArea(file, feature)}. Each polygon has a locator of its own, since one for all would count an overlap
 * as outside. JTS builds its indexes on first use; here they are built at once, so that threads only read them.
 */
final class InsideArea implements Evaluator {
    static final Function FUNCTION = Function.condition(
            signature("a polygon of the GeoJSON file"),
            arguments -> new InsideArea(GeoJson.polygons(arguments.text(0), null)));
    static final Function BY_NAME = Function.condition(
            signature("the named feature of the GeoJSON file").takes("feature", Type.TEXT),
            arguments -> new InsideArea(GeoJson.polygons(arguments.text(0), arguments.text(1))));

    private final STRtree locators = new STRtree();
    private final Envelope bounds = new Envelope();

    private InsideArea(List<Polygon> polygons) {
        for (Polygon polygon : polygons) {
            IndexedPointInAreaLocator locator = new IndexedPointInAreaLocator(polygon);
            locator.locate(polygon.getCoordinate());
            locators.insert(polygon.getEnvelopeInternal(), locator);
            bounds.expandToInclude(polygon.getEnvelopeInternal());
        }
        locators.build();
    }

    private static Signature signature(String area) {
        return Position.reads(Signature.of("InsideArea", "whether the event's position is in " + area))
                .takes("file", Type.FILE);
    }

    @Override
    public double evaluate(Event event) {
        double lon = event.number(Position.LON);
        double lat = event.number(Position.LAT);
        if (!Position.exists(lon, lat)) {
            return Double.NaN;
        }
        return covers(lon, lat) || covers(lon < 0 ? lon + 360 : lon - 360, lat) ? 1 : 0;
    }

    private boolean covers(double lon, double lat) {
        if (!bounds.covers(lon, lat)) {
            return false;
        }
        Coordinate point = new Coordinate(lon, lat);
        for (Object locator : locators.query(new Envelope(point))) {
            if (((IndexedPointInAreaLocator) locator).locate(point) != Location.EXTERIOR) {
                return true;
            }
        }
        return false;
    }
}
