package dev.cef.plugins.maritime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class PortTableTest {
    private static void assertFound(String name, String table) {
        assertThat(PortTable.find(name, table)).isEqualTo(new Position(-4.5, 48.25));
    }

    private static void assertRefused(String table, String words) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PortTable.find("Brest", table))
                .withMessageContaining(words);
    }

    @Test
    void aTableIsReadAsSpreadsheetsSaveIt() {
        assertFound("brest", "name,lon,lat\nOslo,10,59\nBrest,-4.5,48.25");
        assertFound("Brest", "Latitude;Longitude;Main Port Name\r\n48,25;-4,5;Brest\r\n;;\r\n");
        assertFound("a, \"b\"", "\"name\",note,x,y\n\"a, \"\"b\"\"\",\"two\nlines\",-4.5,48.25\n");
        assertFound("Brest", "sep=|\nOur ports\n\nport|lon|lat\nBrest|-4.5|48.25\n");
        assertFound("Le Conquet", "name\tlon\tlat\nLe\u00a0 Conquet\u00a0\t\u22124.5\u00a0\t48.25\n");
        assertFound("Brest, roads", "name, lon, lat\n \"Brest, roads\" , -4.5, 48.25\n");
        assertFound("Old harbour", "\"Ports\" of France\nname;lon;lat\n\"Old\" harbour;-4.5;48.25\n");
        assertFound("Brest", "name,lon,lat\nBrest,-4.5,48.25\nBrest,-4.50,48.25\n");
    }

    @Test
    void whatIsUnclearIsRefusedWithItsLine() {
        assertRefused("name,lon,lat\nOslo,10,59\nBrset,1,2", "nearest names are 'Brset'");
        assertRefused("name,lon,lat\nBrest,-4.5,48\n\nBrest,23.7,52", "line 2 and on line 4");
        assertRefused("name,lon,lat\nBrest,-4,5,48,25", "more cells");
        assertRefused("name,lon,lat\nBrest,4.5W,48", "line 2");
        assertRefused("name,lon,lat\n\"Brest,4,48", "on line 2 of the table is never closed");
        assertRefused("Brest,-4.5,48.25", "'name', 'lon' and 'lat'");
    }
}
