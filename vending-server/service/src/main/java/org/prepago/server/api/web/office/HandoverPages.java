package org.prepago.server.api.web.office;

import java.util.List;
import java.util.Optional;
import org.prepago.server.api.http.Access;
import org.prepago.server.api.web.site.FormError;
import org.prepago.server.api.web.site.Links;
import org.prepago.server.api.web.site.PageRequest;
import org.prepago.server.api.web.site.Section;
import org.prepago.server.api.web.site.View;
import org.prepago.server.api.web.site.WebRoute;
import org.prepago.server.installation.Operations;

/** Shows new secrets to the one person who made them, until they say that they have saved them. */
record HandoverPages(Operations on) implements Section {
    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.get("/office/handovers/:id", Access.OPERATOR, this::show),
                WebRoute.get("/office/handovers/:id/file", Access.OPERATOR, this::download),
                WebRoute.post("/office/handovers/:id/erasure", Access.OPERATOR, this::erase)
                        .backTo(this::show));
    }

    private View show(PageRequest visit) {
        return Handover.find(on, visit)
                .map(handover -> View.page(
                                "office/handover", visit.t.of("handover." + handover.kind(), handover.subject()))
                        .with("path", "/office/handovers/" + visit.form.required("id"))
                        .with("handover", handover))
                .orElseGet(() -> gone(visit));
    }

    private View download(PageRequest visit) {
        Optional<View> file = Handover.find(on, visit).map(Handover::download);
        if (file.isPresent()) Handover.noteDownload(on, visit);
        return file.orElseGet(() -> gone(visit));
    }

    private View erase(PageRequest visit) {
        Optional<Handover> handover = Handover.find(on, visit);
        if (handover.isEmpty()) return gone(visit);
        if (!visit.form.isTicked("saved")) throw new FormError("saved", "handover.unsaved");
        Handover.erase(on, visit);
        return new View.Redirect(Links.to(handover.get().next()), Optional.empty());
    }

    private static View.Html gone(PageRequest visit) {
        return View.page("office/gone", visit.t.of("handover.gone"));
    }
}
