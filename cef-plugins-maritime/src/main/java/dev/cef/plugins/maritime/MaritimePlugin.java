package dev.cef.plugins.maritime;

import dev.cef.spi.Function;
import dev.cef.spi.Plugin;
import java.util.List;

/** Functions on ships' positions. */
public final class MaritimePlugin implements Plugin {
    @Override
    public String name() {
        return "maritime";
    }

    @Override
    public int spiVersion() {
        return SPI_VERSION;
    }

    @Override
    public List<Function> functions() {
        return List.of(DistanceTo.FUNCTION, InsidePort.FUNCTION);
    }
}
