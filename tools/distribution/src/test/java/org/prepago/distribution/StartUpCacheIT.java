package org.prepago.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever state the launcher's cache is in, a command prints its answer and nothing else. */
class StartUpCacheIT {
    // A copy of the cache. Its JDK is the real one, but only counts the training runs, which take seconds.
    private static final String COPY = """
            set -e
            made=$(echo "$XDG_CACHE_HOME"/prepago/*)
            mkdir -p jdk/bin
            cat > jdk/bin/java <<END
            #!/bin/sh
            case "\\$*" in
              *TrainingRun*) echo >> "$PWD/training-runs" ;;
              *-Xshare:dump*) cp "$made/made/short.jsa" "\\${3#*=}" ;;
              *) exec "$JAVA_HOME/bin/java" "\\$@" ;;
            esac
            END
            chmod +x jdk/bin/java
            export JAVA_HOME=$PWD/jdk XDG_CACHE_HOME=$PWD/cache
            total() { "$PREPAGO" price ec/residential --date 2026-03-31 kwh=168 2>&1 | sed '/^prepago: building/d' | sed '1d; /^[a-z_]* *[0-9.]*$/d'; }
            prepare() { "$PREPAGO" --prepare >/dev/null; }
            """;
    private static final String TOTAL = "total, USD         22.94\n";

    @Test
    void aCommandTakesItsClassesFromTheCache() {
        Unpacked.run("""
                PREPAGO_JAVA_OPTS=-verbose:class "$PREPAGO" --version | grep 'tools.Prepago source: shared objects file'
                """).succeeded();
    }

    @Test
    void aKilledServerLeavesNoLibraryInTheTemporaryFolder() {
        String left = Unpacked.run("""
                mkdir tmp
                PREPAGO_JAVA_OPTS=-Djava.io.tmpdir=tmp "$PREPAGO" serve --data data --http 0 --mqtt 0 > log &
                until grep -q ready log; do kill -0 $! || exit 1; sleep 0.1; done
                kill -9 $!
                find tmp -name '*sqlite*'
                """).succeeded();

        assertEquals("", left);
    }

    @Test
    void aCommandNeverMakesItAndSeveralPreparationsMakeItOnce() {
        String printed = Unpacked.run(COPY + """
                total; test ! -e cache
                prepare & prepare & total & prepare; wait; wc -l < training-runs
                """).succeeded();

        assertEquals(TOTAL.repeat(2) + "2\n", printed);
    }

    @Test
    void aPreparationThatWasKilledIsNotUsedAndBlocksNoOther() {
        String printed = Unpacked.run(COPY + """
                prepare
                place=$(echo cache/prepago/*)
                rm $place/stamp && : > $place/made/prepago.jar && ln -s "$(sh -c 'echo $$')" $place/lock
                total; prepare; total; wc -l < training-runs
                """).succeeded();

        assertEquals(TOTAL.repeat(2) + "4\n", printed);
    }

    @Test
    void itCanBeTurnedOff() {
        String printed = Unpacked.run("""
                export PREPAGO_CACHE=off
                PREPAGO_JAVA_OPTS=-verbose:class "$PREPAGO" --version | grep -c 'tools.Prepago source: file:'
                "$PREPAGO" --prepare 2>/dev/null || echo $?
                """).succeeded();

        assertEquals("1\n2\n", printed);
    }

    @Test
    void aCheckoutBuildsItsJarAndCacheOnceForEachChange() {
        String printed = Unpacked.run(COPY + """
                mkdir -p bin 'a checkout'/{protocol/src/main,tools/target}
                cat > bin/mvn <<END
                #!/bin/sh
                echo >> "$PWD/builds" && cp -R "${PREPAGO%/*}/prepago.jar" "${PREPAGO%/*}/lib" tools/target
                END
                chmod +x bin/mvn && touch 'a checkout/pom.xml' && cp "$PREPAGO" 'a checkout'
                PATH=$PWD/bin:$PATH PREPAGO='a checkout/prepago'
                total & total; wait; total; touch 'a checkout/protocol/src/main/New.java'; total
                wc -l < builds; wc -l < training-runs
                """).succeeded();

        assertEquals(TOTAL.repeat(4) + "2\n4\n", printed);
    }

    @Test
    void damageIsSurvivedAndANoticedChangeHasItMadeAgain() {
        String printed = Unpacked.run(COPY + """
                prepare
                archive=$(echo cache/prepago/*/made/short.jsa)
                cp -p $archive when && chmod u+w $archive
                dd if=/dev/zero of=$archive bs=4096 seek=100 count=500 conv=notrunc 2>/dev/null
                chmod --reference=when $archive && touch -r when $archive
                total
                rm -f $archive && : > $archive
                total; prepare
                echo >> jdk/bin/java
                total; prepare; wc -l < training-runs
                """).succeeded();

        assertEquals(TOTAL.repeat(3) + "6\n", printed);
    }

    @Test
    void aCommandRunsWhereNoCacheCanBeWrittenAndWithTheUsersOwnCollector() {
        String printed = Unpacked.run(COPY + "touch cache; PREPAGO_JAVA_OPTS=-XX:+UseParallelGC total")
                .succeeded();

        assertEquals(TOTAL, printed);
    }

    @ParameterizedTest
    @CsvSource({"price, 1", "price --file rows.csv, 4", "serve, 4", "fleet, 4", "bench, 4", "simulate, 4"})
    void longWorkKeepsTheOptimisingCompiler(String command, String level) {
        String flags = Unpacked.run("PREPAGO_JAVA_OPTS='-XX:+PrintFlagsFinal -version' \"$PREPAGO\" " + command
                        + " | awk '$2 == \"TieredStopAtLevel\" { print $4 }'")
                .succeeded();

        assertEquals(level, flags.strip());
    }
}
