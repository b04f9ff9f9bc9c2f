package dev.cef.cli.guide;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** Machines that report each hour. Most failures follow a day or two of growing vibration; older models are noisier. */
final class MachineFiles {
    private static final int MACHINES = 20;
    private static final int HOURS = 60 * 24;
    private static final long HOUR = 3600;

    private MachineFiles() {}

    static Map<String, String> make() {
        Random random = new Random(1);
        TimedLines readings = new TimedLines();
        TimedLines failures = new TimedLines();
        StringBuilder machines = new StringBuilder("machine,model\n");
        for (int number = 1; number <= MACHINES; number++) {
            String machine = "press-" + number;
            boolean old = number % 3 == 0;
            machines.append(machine).append(old ? ",P100\n" : ",P200\n");
            int failsAt = 30 + random.nextInt(300);
            int warning = 36;
            for (int hour = 0; hour < HOURS; hour++) {
                double wear = Math.max(0, 1 - (double) (failsAt - hour) / warning);
                String values = String.format(
                        Locale.ROOT,
                        "%.1f,%.1f",
                        (old ? 46 : 40) + 14 * wear + 2 * random.nextGaussian(),
                        60 + 5 * wear + 3 * random.nextGaussian());
                readings.add(hour * HOUR, time -> time + "," + machine + "," + values);
                if (hour == failsAt) {
                    String part = random.nextBoolean() ? "bearing" : "belt";
                    failures.add(hour * HOUR + 1800, time -> time + "," + machine + "," + part);
                    failsAt += 100 + random.nextInt(300);
                    warning = random.nextInt(8) == 0 ? 1 : 24 + random.nextInt(24);
                }
            }
        }
        Map<String, String> files =
                new HashMap<>(readings.files("readings.csv", "time,machine,vibration,temperature\n", HOURS * HOUR));
        files.putAll(failures.files("failures.csv", "time,machine,part\n", HOURS * HOUR));
        files.put("machines.csv", machines.toString());
        return files;
    }
}
