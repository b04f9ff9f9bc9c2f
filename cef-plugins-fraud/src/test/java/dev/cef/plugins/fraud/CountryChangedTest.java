package dev.cef.plugins.fraud;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CountryChangedTest {
    private static final String[] COUNTRIES = {"FR", "fr", "GR", "Gr", "US", null, null};

    @Property(seed = "1", tries = 200)
    void aChangeIsADifferenceBetweenTheLastTwoKnownCountries(@ForAll long seed) {
        Random random = new Random(seed);
        Episode card = new Episode(CountryChanged.FUNCTION);
        List<String> known = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            String country = COUNTRIES[random.nextInt(COUNTRIES.length)];
            if (country != null) {
                known.add(0, country.toUpperCase(Locale.ROOT));
            }
            double changed = card.payIn(country);
            if (country == null || known.size() < 2) {
                assertThat(changed).isNaN();
            } else {
                assertThat(changed).isEqualTo(known.get(0).equals(known.get(1)) ? 0 : 1);
            }
        }
    }
}
