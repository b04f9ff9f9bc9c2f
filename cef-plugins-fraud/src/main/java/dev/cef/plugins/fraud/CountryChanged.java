package dev.cef.plugins.fraud;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;

/** {@code countryChanged}. Its cell holds the last known country, so that a payment without one hides no move. */
final class CountryChanged implements Evaluator {
    static final Function FUNCTION = Function.condition(
            Signature.of("countryChanged", "whether the country differs from the episode's last known one")
                    .reads(PaymentFields.COUNTRY)
                    .remembers(1),
            arguments -> new CountryChanged());

    private static final int COUNTRY = 0;
    private static final int LAST = 0;

    @Override
    public double evaluate(Event event) {
        String country = event.text(COUNTRY);
        if (country == null) {
            return Double.NaN;
        }
        Memory memory = event.memory();
        String last = memory.text(LAST);
        memory.setText(LAST, country);
        if (last == null) {
            return Double.NaN;
        }
        return country.equalsIgnoreCase(last) ? 0 : 1;
    }
}
