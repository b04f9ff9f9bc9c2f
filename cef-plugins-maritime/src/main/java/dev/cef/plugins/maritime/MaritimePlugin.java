package dev.cef.plugins.maritime;

import dev.cef.spi.Decoder;
import dev.cef.spi.Function;
import dev.cef.spi.Generator;
import dev.cef.spi.Plugin;
import dev.cef.spi.Stage;
import java.util.List;

/** Functions on ships' positions, stages for AIS tracks, a generator of them, and a decoder of AIS sentences. */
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
        return List.of(
                DistanceTo.FUNCTION,
                DistanceTo.BY_NAME,
                DistanceTo.TO_VALUES,
                Legs.DISTANCE,
                Legs.SPEED,
                InsidePort.FUNCTION,
                InsidePort.BY_NAME,
                HeadingTowards.FUNCTION,
                InsideArea.FUNCTION,
                InsideArea.BY_NAME);
    }

    @Override
    public List<Stage> stages() {
        return List.of(CleanAis.STAGE, ResampleTrack.STAGE, ResampleTrack.WITH_GAP);
    }

    @Override
    public List<Generator> generators() {
        return List.of(new VesselGenerator());
    }

    @Override
    public List<Decoder> decoders() {
        return List.of(new AisDecoder());
    }
}
