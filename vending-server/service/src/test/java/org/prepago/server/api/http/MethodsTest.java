package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class MethodsTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final TestServer server = TestServer.shared(Engine.SQLITE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /v1/quotes                 | POST
            HEAD   | /v1/quotes/                | POST
            DELETE | /v1/meters                 | GET, HEAD, POST
            POST   | /v1/meters/1/block         | DELETE, PUT
            PUT    | /v1/tariffs                | GET, HEAD, POST
            PUT    | /v1/tariffs/ec/residential | DELETE, GET, HEAD
            POST   | /health                    | GET, HEAD
            POST   | /openapi.yaml              | GET, HEAD
            POST   | /                          | GET, HEAD
            POST   | /console/overview          | GET, HEAD
            PUT    | /console/sign-in           | GET, HEAD, POST
            PUT    | /console/sign-out          | POST
            """)
    void aWrongMethodIsToldTheRightOnes(String method, String path, String allowed) {
        HttpResponse<String> reply = send(method, path);

        assertEquals(405, reply.statusCode());
        assertEquals(List.of(allowed), reply.headers().allValues("Allow"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/health",
                "/openapi.yaml",
                "/v1/me",
                "/v1/meters/1",
                "/console/assets/icon.svg",
                "/console/enter",
                "/"
            })
    void headIsGetWithoutTheBody(String path) {
        HttpResponse<String> head = send("HEAD", path);
        HttpResponse<String> get = send("GET", path);

        assertEquals(get.statusCode(), head.statusCode());
        assertEquals(get.headers().allValues("Content-Type"), head.headers().allValues("Content-Type"));
        assertEquals("", head.body());
    }

    private HttpResponse<String> send(String method, String path) {
        HttpRequest request = HttpRequest.newBuilder(server.http().resolve(path))
                .method(method, HttpRequest.BodyPublishers.noBody())
                .header("Authorization", "Bearer " + server.adminKey())
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
    }
}
