package com.example.coldchain;

import dev.cef.spi.Function;
import dev.cef.spi.Generator;
import dev.cef.spi.Plugin;
import dev.cef.spi.Stage;
import java.util.List;

/** What the jar offers. META-INF/services/dev.cef.spi.Plugin names this class. */
public final class ColdChainPlugin implements Plugin {
    @Override
    public String name() {
        return "cold-chain";
    }

    @Override
    public int spiVersion() {
        return SPI_VERSION;
    }

    @Override
    public List<Function> functions() {
        return List.of(InRange.FUNCTION, MinutesAbove.FUNCTION, DewPoint.FUNCTION);
    }

    @Override
    public List<Stage> stages() {
        return List.of(DropBelow.STAGE);
    }

    @Override
    public List<Generator> generators() {
        return List.of(new Fridges());
    }
}
