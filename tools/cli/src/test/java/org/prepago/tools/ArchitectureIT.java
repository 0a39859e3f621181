package org.prepago.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ArchitectureIT {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.prepago");
    private static final String[] SOCKETS_AND_JDBC = {
        "java.sql..", "javax.sql..", "org.sqlite..", "java.net.http..", "io.vertx..", "io.netty..", "com.hivemq.."
    };

    @Test
    void importsPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("tools")
                .definedBy("org.prepago.tools..")
                .layer("server")
                .definedBy("org.prepago.server..")
                .layer("meter")
                .definedBy("org.prepago.meter..")
                .layer("pricing")
                .definedBy("org.prepago.pricing..")
                .layer("protocol")
                .definedBy("org.prepago.protocol..")
                .whereLayer("server")
                .mayOnlyAccessLayers("pricing", "protocol")
                .whereLayer("meter")
                .mayOnlyAccessLayers("protocol")
                .whereLayer("pricing")
                .mayNotAccessAnyLayer()
                .whereLayer("protocol")
                .mayNotAccessAnyLayer()
                .check(CODE);
    }

    @Test
    void onlyTheCommandHasPicocliAndJLine() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.prepago.tools", "org.prepago.tools.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "org.jline..")
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.prepago.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void domainCodeKnowsNothingOfHttpMqttOrJdbc() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.prepago.tools..",
                        "..server.api.http",
                        "..server.api.web..",
                        "..server.api.mqtt",
                        "..server.api.iso8583",
                        "..server.api.tls",
                        "..store.jdbc",
                        "..meter.mqtt",
                        "..meter.dlms.server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(SOCKETS_AND_JDBC)
                .check(CODE);
    }

    @Test
    void theFirmwareAndTheProtocolHaveNoFileSocketThreadOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage("..meter.firmware", "org.prepago.protocol..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, Executors.class, Clock.class, InstantSource.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(CODE);
    }
}
