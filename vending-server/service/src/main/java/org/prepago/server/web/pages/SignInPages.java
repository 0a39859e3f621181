package org.prepago.server.web.pages;

import static org.prepago.server.web.site.Visit.await;

import java.util.List;
import java.util.Optional;
import org.prepago.server.access.Passwords;
import org.prepago.server.http.Access;
import org.prepago.server.operations.Operations;
import org.prepago.server.web.site.Links;
import org.prepago.server.web.site.Mistake;
import org.prepago.server.web.site.Section;
import org.prepago.server.web.site.View;
import org.prepago.server.web.site.Visit;
import org.prepago.server.web.site.WebRoute;

/** Signing in with a password, setting one, and signing out. */
record SignInPages(Operations on) implements Section {
    @Override
    public List<WebRoute> routes() {
        return List.of(
                WebRoute.get("/sign-in", Access.ANYONE, SignInPages::form).withoutSession(),
                WebRoute.post("/sign-in", Access.ANYONE, this::signIn)
                        .withoutSession()
                        .backTo(SignInPages::form),
                WebRoute.post("/sign-out", Access.ANYONE, this::signOut),
                WebRoute.get("/welcome", Access.ANYONE, SignInPages::welcome),
                WebRoute.get("/account", Access.ANYONE, this::account),
                WebRoute.post("/account", Access.ANYONE, this::setPassword).backTo(this::account));
    }

    private static View form(Visit visit) {
        return View.page("access/signIn", visit.t.of("sign-in.title"));
    }

    private View signIn(Visit visit) {
        String session = on.passwords
                .signIn(visit.form.required("login"), visit.form.typed("password"), visit.networkAddress())
                .orElseThrow(() -> new Mistake("password", "sign-in.wrong"));
        await(on.sessions.endReplaced(visit.session()));
        // Only ever on to one of our own pages.
        String next = visit.form.typed("next");
        return new View.Redirect(
                next.matches("/console/[\\w/-]*(\\?[\\w%&=.+*-]*)?") ? next : Links.to(""), Optional.of(session));
    }

    private View signOut(Visit visit) {
        await(on.sessions.end(visit.session()));
        return View.to("/sign-in", "done", "signed-out");
    }

    /** A link is for setting a password, except in a simulation, whose data does not last. */
    private static View welcome(Visit visit) {
        if (!visit.isSimulation() && visit.form.typed("done").isEmpty()) return View.to("/account");
        return View.to("/" + visit.tabs().get(0).name(), "done", visit.form.typed("done"));
    }

    private View account(Visit visit) {
        return View.page("access/account", visit.t.of("account.title"))
                .with("freely", on.passwords.maySetFreely(visit.session()));
    }

    private View setPassword(Visit visit) {
        String next = visit.form.typed("new");
        if (!Passwords.isStrongEnough(next, visit.who().login())) throw new Mistake("new", "account.weak");
        if (!next.equals(visit.form.typed("again"))) throw new Mistake("again", "account.differ");
        String session = on.passwords
                .change(visit.who(), visit.session(), visit.form.typed("present"), next, visit.networkAddress())
                .orElseThrow(() -> new Mistake("present", "account.wrong"));
        return View.to("/" + visit.tabs().get(0).name(), "done", "password").withSession(session);
    }
}
