package dev.cef.cli.guide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A help desk's tickets, each with a time at which it is due. One team is slow, and handing a ticket on costs hours. */
final class TicketFiles {
    private static final long HOUR = 3600;
    private static final long END = 40 * 24 * HOUR;

    private TicketFiles() {}

    static Map<String, String> make() {
        Random random = new Random(1);
        TimedLines lines = new TimedLines();
        int number = 1000;
        for (long opened = 0; opened < END; opened += random.nextInt(4000)) {
            boolean urgent = random.nextInt(3) == 0;
            String team = List.of("billing", "network", "desktop").get(random.nextInt(3));
            String ticket = "T-" + number++;
            String rest = (urgent ? "high" : "normal") + "," + team + ","
                    + GuideFiles.START.plusSeconds(opened + (urgent ? 8 : 24) * HOUR);
            List<String> steps = new ArrayList<>(List.of("opened", "assigned"));
            while (random.nextInt(4) == 0) {
                steps.add("handed on");
            }
            steps.addAll(List.of("answered", "closed"));
            double pace = (urgent ? 0.4 : 1) * (team.equals("network") ? 2 : 1);
            long second = opened;
            for (String step : steps) {
                lines.add(second, time -> time + "," + ticket + "," + step + "," + rest);
                second +=
                        (long) (HOUR * pace * (step.equals("handed on") ? 8 : 2.5) * (0.2 + 1.6 * random.nextDouble()));
            }
        }
        return lines.files("tickets.csv", "time,ticket,step,priority,team,due\n", END);
    }
}
