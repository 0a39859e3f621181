package org.prepago.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/**
 * Sends logs to standard error, so that standard output holds results alone. {@code PREPAGO_LOG} sets the level of
 * Prepago's own loggers; libraries stay at their level, because their debug output can hold secrets.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        PatternLayout text = new PatternLayout();
        text.setPattern(
                "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %msg%replace( %kvp{NONE} %mdc){' +$| (?= )', ''}%n");
        use(loggers, text, Level.WARN);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** For a collector, which wants a line for each request too. */
    public static void useJson() {
        use((LoggerContext) LoggerFactory.getILoggerFactory(), new JsonLogLayout(), Level.INFO);
    }

    private static void use(LoggerContext loggers, Layout<ILoggingEvent> layout, Level usual) {
        layout.setContext(loggers);
        layout.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setLayout(layout);
        encoder.setCharset(UTF_8);
        appender.setContext(loggers);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.addFilter(new RepeatedLineFilter(
                task -> CompletableFuture.delayedExecutor(1, TimeUnit.MINUTES).execute(task),
                line -> loggers.getLogger(RepeatedLineFilter.SUMMARY_LOGGER).warn(line)));
        appender.start();

        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.WARN);
        root.detachAndStopAllAppenders();
        root.addAppender(appender);
        loggers.getLogger("org.prepago").setLevel(Level.toLevel(System.getenv("PREPAGO_LOG"), usual));
    }
}
