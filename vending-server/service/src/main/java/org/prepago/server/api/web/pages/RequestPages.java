package org.prepago.server.api.web.pages;

import static org.prepago.server.api.web.site.PageRequest.await;

import java.util.List;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.Form;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;
import org.prepago.server.lifecycle.ContractRequest;

/** Requests to join or leave prepaid, and their deadlines. */
record RequestPages(Operations on) implements Section {
    private static final int ROWS = 50;

    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.tab("/requests", Access.STAFF, this::list),
                WebRoute.post("/requests", Access.OPERATOR, this::take).backTo(this::list),
                WebRoute.get("/requests/:id", Access.STAFF, this::show),
                WebRoute.post("/requests/:id/answer", Access.OPERATOR, this::answer)
                        .backTo(this::show));
    }

    private View list(PageRequest visit) {
        String status = visit.form.text("status").orElse("open");
        return View.page("operate/requests", visit.t.of("requests.title"))
                .with("status", status)
                .with("requests", await(on.contractRequests.list(Optional.of(status), visit.form.after(), ROWS)));
    }

    private View take(PageRequest visit) {
        Form form = visit.form;
        ContractRequest made = await(on.contractRequests.toJoin(
                visit.actor(), form.required("customer"), form.text("new").isPresent(), form.date("made_on")));
        return View.to("/requests/" + made.id(), "done", "saved");
    }

    private View show(PageRequest visit) {
        ContractRequest request = await(on.contractRequests.get(visit.form.required("id")));
        return View.page("operate/request", visit.t.of("request.title", request.customer()))
                .with("request", request);
    }

    private View answer(PageRequest visit) {
        Form form = visit.form;
        Optional<String> ground = Optional.of(form.required("answer")).filter(answer -> !answer.equals("accept"));
        if (ground.isPresent()) form.required("reason");
        ContractRequest answered =
                await(on.contractRequests.answer(visit.actor(), form.required("id"), ground, form.text("reason")));
        return View.to("/requests/" + answered.id(), "done", "saved");
    }
}
