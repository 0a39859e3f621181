package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** What makes a request a repeat. {@link EveryPostTest} goes through the routes. */
@ParameterizedClass
@EnumSource(Engine.class)
class KeyedTest {
    private static final String HOME = "{'tariff':'ec/residential'}";

    @Parameter
    private Engine engine;

    private TestServer server;
    private final String key = "key-" + TestServer.newId();

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
    }

    @Test
    void repeatsThatArriveTogetherMakeOneMeter() {
        List<CompletableFuture<Answer>> tries = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> post("/v1/meters", HOME).is(201), task -> new Thread(task).start()))
                .limit(12)
                .toList();

        Set<Answer> replies = tries.stream().map(CompletableFuture::join).collect(Collectors.toSet());
        assertEquals(1, replies.size());
        server.assertSound();
    }

    @Test
    void aRefusalDoesNotUseAKeyUp() {
        post("/v1/meters", "{'tariff':'ec/nothing'}").is(400);
        post("/v1/meters", "{'tariff':'ec/residential','key':{'sgc':100e2147483647}}")
                .is(400);
        post("/v1/meters", HOME).is(201);
    }

    @Test
    void eachCallerHasItsOwnKeysEvenAfterItsBearerKeyIsRotated() {
        TestServer operator = server.newUser("operator", "");
        Answer theirs =
                operator.post("/v1/meters", HOME, "Idempotency-Key", key).is(201);
        assertNotEquals(theirs.text("meter"), post("/v1/meters", HOME).text("meter"));

        String next = server.post("/v1/keys/" + operator.get("/v1/me").text("key_id") + "/rotation", "")
                .text("key");
        assertEquals(theirs, server.as(next).post("/v1/meters", HOME, "Idempotency-Key", key));
    }

    @Test
    void anotherSpellingIsARepeatButOtherTextIsNot() {
        String id = TestServer.newId();
        Answer first = post("/v1/vendors", "{'id':'" + id + "','currency':'USD','credit_limit':5,'name':'007'}")
                .is(201);

        String respelt = "{ 'name' : '007',\n'credit_limit':'5.00', 'currency':'\\u0055SD','id':'" + id + "'}";
        assertEquals(first, post("/v1/vendors", respelt));
        post("/v1/vendors", respelt.replace("007", "7")).isProblem(422, "idempotency-key-reused", key);
    }

    @Test
    void aRemoteCommandsFiguresMayBeRespelt() {
        String path = "/v1/meters/" + server.newMeter("ec/residential") + "/commands";
        assertEquals(
                post(path, "{'kind':'set-limits','low_credit_kwh':5}").is(201),
                post(path, "{'kind':'set-limits','low_credit_kwh':'5.00'}"));
    }

    @Test
    void anotherPathOrRouteIsAnotherRequest() {
        String vendor = server.newVendor("1.00", "");
        post("/v1/vendors/" + vendor + "/cashiers", "{'id':'ana'}").is(201);

        post("/v1/vendors/" + server.newVendor("1.00", "") + "/cashiers", "{'id':'ana'}")
                .is(422);
        post("/v1/vendors/" + vendor + "/terminals", "{'id':'ana'}").is(422);
        post("/v1/vendors/" + vendor + "/deposits", "{'amount':1}").is(422);
        server.buy(server.newMeter("ec/residential"), "'tender':5", key).isProblem(422, "idempotency-key-reused", key);
    }

    @Test
    void aSalesKeyServesForWhatFollowsTheSaleAndForNothingElse() {
        String sale = "/v1/purchases/"
                + server.buy(server.newMeter("ec/residential"), "'tender':5,'confirm':'later'", key)
                        .text("id");
        post("/v1/meters", HOME).is(422);
        String token = post(sale + "/confirmation", "").is(200).list("tokens").get(0);
        assertTrue(post(sale + "/receipts", "{'format':'text-80'}")
                .body()
                .replace(" ", "")
                .contains(token));
        post(sale + "/reversal", "{'reason':'wrong meter'}").is(200);

        post(sale + "/confirmation", "").isProblem(409, "wrong-status", "reversed");
        assertFalse(post(sale + "/receipts", "{'format':'text-80'}")
                .is(200)
                .body()
                .replace(" ", "")
                .contains(token));
    }

    @Test
    void aDryRunLeavesItsKeyFree() {
        String trial = "{'meters':[" + HOME + "],'dry_run':true}";
        assertEquals("0", post("/v1/meter-imports", trial).is(200).text("registered"));
        assertEquals("1", post("/v1/meter-imports", "{'meters':[" + HOME + "]}").text("registered"));
        post("/v1/meter-imports", trial).is(422);
    }

    private Answer post(String path, String json) {
        return server.post(path, json, "Idempotency-Key", key);
    }
}
