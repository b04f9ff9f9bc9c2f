package dev.cef.plugins.maritime;

import dev.cef.spi.Decoder;
import java.util.List;

/** AIS as receivers log it: {@code !AIVDM} sentences, perhaps with a tag block or a time stamp, and among other NMEA sentences. */
final class AisDecoder implements Decoder {
    private static final int LINES_LOOKED_AT = 50;

    @Override
    public String name() {
        return "ais";
    }

    @Override
    public String help() {
        return "AIS sentences (!AIVDM), with the time from a tag block or a stamp on the line; 'not available' is missing";
    }

    @Override
    public List<String> fields() {
        return List.of("time", "mmsi", "type", "lon", "lat", "sog", "cog", "heading");
    }

    @Override
    public boolean recognises(String start) {
        return (start.contains("VDM,") || start.contains("VDO,") || start.contains("vdm,"))
                && start.lines().limit(LINES_LOOKED_AT).anyMatch(line -> AisLine.parse(line) != null);
    }

    @Override
    public Reader open() {
        return new AisReader();
    }
}
