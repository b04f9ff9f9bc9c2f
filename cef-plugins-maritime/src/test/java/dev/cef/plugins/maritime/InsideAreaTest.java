package dev.cef.plugins.maritime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;

class InsideAreaTest {
    private static final String AREAS = """
            {"type": "FeatureCollection", "features": [
              {"type": "Feature", "properties": {"NAME": "L\\u00e6s\\u00f8", "open": true}, "geometry": {"type": "Polygon",
               "coordinates": [[[0,0],[4,0],[4,4],[0,4],[0,0]], [[1,1],[2,1],[2,2],[1,2],[1,1]]]}},
              {"type": "Feature", "id": 7, "properties": null, "geometry": {"type": "MultiPolygon", "coordinates": [
               [[[3,3,9],[5,3,9],[5,5,9],[3,5,9],[3,3,9]]], [[[170,0],[1.9e2,0],[190,1],[170,1],[170,0]]]]}},
              {"type": "Feature", "properties": {"name": "buoy"}, "geometry": {"type": "Point", "coordinates": [9,9]}},
              {"type": "Feature", "properties": {}, "geometry": null}]}
            """;

    private static double inside(double lon, double lat) {
        return Track.value(InsideArea.FUNCTION, List.of(AREAS), lon, lat);
    }

    private static double inside(String feature, double lon, double lat) {
        return Track.value(InsideArea.BY_NAME, List.of(AREAS, feature), lon, lat);
    }

    private static void assertRefused(String text, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GeoJson.polygons(text, null))
                .withMessageContaining(words);
    }

    @Test
    void edgesAndOverlapsAreInsideAndHolesAreNot() {
        assertThat(inside(0.5, 0.5)).isOne();
        assertThat(inside(0, 2)).isOne();
        assertThat(inside(3.5, 3.5)).isOne();
        assertThat(inside(1.5, 1.5)).isZero();
        assertThat(inside(4.5, 1)).isZero();
        assertThat(inside(181, 91)).isNaN();
    }

    @Test
    void anAreaMayCrossTheDateLine() {
        assertThat(inside(175, 0.5)).isOne();
        assertThat(inside(-175, 0.5)).isOne();
        assertThat(inside(-165, 0.5)).isZero();
    }

    @Test
    void aFeatureGoesByItsNameOrId() {
        assertThat(inside("l\u00e6s\u00f8", 0.5, 0.5)).isOne();
        assertThat(inside("7", 0.5, 0.5)).isZero();
        assertThat(inside("7", 4.5, 4.5)).isOne();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inside("bouy", 0, 0))
                .withMessageContaining("are 'buoy'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> inside("buoy", 0, 0))
                .withMessageContaining("no Polygon");
    }

    @Test
    void namesAreOfferedOnOneLineAndBlankOnesNotAtAll() {
        assertThat(PlaceNames.unknown("feature", "Brest", List.of("", "Brest\nroads")))
                .hasMessageEndingWith("are 'Brest roads'");
        assertThat(PlaceNames.unknown("feature", "Brest", List.of(" "))).hasMessageEndingWith("it names none at all");
    }

    @Test
    void aFaultyFileIsRefusedWithItsCause() {
        String polygon = "{\"type\": \"Polygon\",\n\"coordinates\": [[%s]]}";
        assertRefused(polygon.formatted("[0,0] [1,0]"), "line 2, column 24");
        assertRefused(polygon.formatted("[0,0],[1,0],[1,1],[0,1]"), "not closed");
        assertRefused(polygon.formatted("[170,0],[-170,0],[-170,1],[170,0]"), "date line");
        assertRefused(polygon.formatted("[146000,6836000]"), "WGS 84");
        assertRefused(polygon.formatted("[\"10.5\",57.1]"), "[\"10.5\", 57.1]");
        assertRefused("[".repeat(100_000), "levels");
        for (int end = 0; end < AREAS.strip().length(); end++) {
            assertRefused(AREAS.substring(0, end), "not JSON");
        }
    }
}
