package org.prepago.tools.cli.terminal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Reports;
import org.prepago.meter.console.Times;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Readout;

/** Draws the front of a meter. Colour only repeats what the words say. */
final class FrontPanel {
    private static final int MESSAGE_WIDTH = 52;
    private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
    private static final AttributedStyle LCD = PLAIN.inverse().bold();
    private static final AttributedStyle GREEN = PLAIN.foreground(AttributedStyle.GREEN);
    private static final AttributedStyle YELLOW = PLAIN.foreground(AttributedStyle.YELLOW);
    private static final AttributedStyle RED = PLAIN.foreground(AttributedStyle.RED);

    private long frame;
    private long lastPulses;

    /** The next frame. */
    List<AttributedString> draw(Meter source, long speed) {
        Readout meter = source.read();
        boolean pulse = meter.pulses() != lastPulses;
        lastPulses = meter.pulses();
        frame++;
        return Frame.around(
                "meter " + meter.number() + ", " + Reports.link(source),
                Times.brief(meter.time(), meter.zone()) + ", " + Frame.pace(speed),
                List.of(display(meter), lights(meter, pulse), readings(meter)));
    }

    private AttributedStringBuilder display(Readout meter) {
        String message = meter.messageField();
        if (message.length() > MESSAGE_WIDTH) {
            int from = (int) (frame * 2 % (message.length() + 3));
            message = (message + " | " + message).substring(from, from + MESSAGE_WIDTH);
        }
        String text = String.format(Locale.ROOT, "[%16s   %-" + MESSAGE_WIDTH + "s ]", meter.creditField(), message);
        return new AttributedStringBuilder().styled(LCD, text);
    }

    private AttributedStringBuilder lights(Readout meter, boolean pulse) {
        String led = meter.led();
        boolean lit = !led.equals("off") && (!led.equals("flashing") || frame / 2 % 2 == 0);
        return new AttributedStringBuilder()
                .append("rate ")
                .styled(pulse ? RED : PLAIN, lamp(pulse))
                .append("  credit ")
                .styled(lit ? (led.equals("red") ? RED : YELLOW) : PLAIN, lamp(lit))
                .append(String.format(Locale.ROOT, " %-8s  buzzer ", led))
                .styled(meter.buzzing() ? RED.bold() : PLAIN, meter.buzzing() ? "BEEP" : "off ")
                .append("  relay ")
                .styled(meter.relayClosed() ? GREEN : RED, Reports.relay(meter));
    }

    private static AttributedStringBuilder readings(Readout meter) {
        String volts = meter.phases().stream()
                .map(phase ->
                        Energy.tidy(BigDecimal.valueOf(phase.millivolts(), 3)).toPlainString())
                .collect(Collectors.joining("/"));
        String power = meter.exportMilliwatts() > 0
                ? "export " + Reports.thousandths(meter.exportMilliwatts())
                : Reports.watts(meter);
        AttributedStringBuilder line = new AttributedStringBuilder()
                .append(power + " W   " + (meter.conditions().mains() ? volts + " V" : "mains off") + "   total ")
                .append(BigDecimal.valueOf(meter.pulses(), 3) + " kWh");
        if (!meter.tampers().isEmpty()) {
            line.styled(RED, "   tamper: " + String.join(" ", meter.tampers()));
        }
        return line;
    }

    private static String lamp(boolean lit) {
        return lit ? "(*)" : "( )";
    }
}
