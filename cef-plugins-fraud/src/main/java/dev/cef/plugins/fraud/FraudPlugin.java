package dev.cef.plugins.fraud;

import dev.cef.spi.Function;
import dev.cef.spi.Generator;
import dev.cef.spi.Plugin;
import java.util.List;

/** Functions on card payments, and a generator of them. */
public final class FraudPlugin implements Plugin {
    @Override
    public String name() {
        return "fraud";
    }

    @Override
    public int spiVersion() {
        return SPI_VERSION;
    }

    @Override
    public List<Function> functions() {
        return List.of(AmountDiff.FUNCTION, AmountRatio.FUNCTION, TransactionsWithin.FUNCTION, CountryChanged.FUNCTION);
    }

    @Override
    public List<Generator> generators() {
        return List.of(new CardGenerator());
    }
}
