package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.prepago.pricing.regulation.Calculations;
import org.prepago.pricing.regulation.calculation.Calculation;
import org.prepago.pricing.regulation.calculation.Result;
import org.prepago.server.reports.Calculator;

/** The regulators' calculations. */
final class CalculationRoutes {
    private CalculationRoutes() {}

    static List<Route> of(Calculator calculator) {
        return List.of(
                Route.enquiry(
                                "/v1/batches/*",
                                Access.STAFF,
                                request -> calculator
                                        .runBatch(request.path("*"), request.query("report"), request.body())
                                        .thenApply(run -> Reply.ok(() -> {
                                            ObjectNode json = Reply.object().put("csv", run.csv());
                                            run.remarks().forEach(json.putArray("remarks")::add);
                                            return json;
                                        })))
                        .takingAFile(),
                Route.get(
                        "/v1/calculations",
                        Access.ANYONE,
                        request -> CompletableFuture.completedFuture(
                                Reply.list("calculations", Calculations.all(), CalculationRoutes::write))),
                Route.enquiry("/v1/calculations/*", Access.ANYONE, request -> {
                    Fields body = request.json().only("inputs", "explain");
                    boolean explain = body.flag("explain").orElse(false);
                    return calculator
                            .calculate(request.path("*"), body.object("inputs").asTexts())
                            .thenApply(result -> Reply.ok(() -> write(result, explain)));
                }));
    }

    private static ObjectNode write(Calculation calculation) {
        ObjectNode json = Reply.object().put("id", calculation.id()).put("summary", calculation.summary());
        ArrayNode inputs = json.putArray("inputs");
        calculation
                .parameters()
                .forEach(input -> inputs.addObject().put("name", input.name()).put("about", input.about()));
        return json;
    }

    private static ObjectNode write(Result result, boolean explain) {
        ObjectNode json = Reply.object();
        result.outputs().forEach(json.putObject("outputs")::put);
        if (!explain) return json;
        ArrayNode working = json.putArray("working");
        result.steps()
                .forEach(step -> working.addObject()
                        .put("name", step.name())
                        .put("value", step.value())
                        .put("formula", step.formula())
                        .put("numbers", step.numbers())
                        .put("article", step.article()));
        return json;
    }
}
