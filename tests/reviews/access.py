"""Who may do what. Each route is listed at the stage of a submission's life in which it has something to show."""

OWNER = {"designer"}
# `firm` has the vessel shared with it, and `former_firm` once had. `insider` is a reviewer at the owner's.
AUTHORS = OWNER | {"firm"}
HOUSE = AUTHORS | {"insider"}
HOLDER = {"reviewer"}
DESK = HOLDER | {"second_reviewer"}
READERS = HOUSE | DESK
SUBMITTERS = AUTHORS | {"rival", "former_firm"}
REVIEWERS = DESK | {"insider"}
ADMIN = {"admin"}
MEMBERS = SUBMITTERS | REVIEWERS | ADMIN
ANYONE = MEMBERS | {"stranger"}

TABLE = [
    # Stage, method, who, routes
    ("any", "GET", ANYONE, "api:schema invitation account_login account_signup account_inactive"),
    ("any", "GET", ANYONE, "account_email_verification_sent account_confirm_email"),
    ("any", "GET", ANYONE, "account_reset_password account_reset_password_done"),
    ("any", "GET", ANYONE, "account_reset_password_from_key account_reset_password_from_key_done"),
    ("any", "GET", MEMBERS, "home coverage account account_email account_change_password account_set_password"),
    ("any", "GET", MEMBERS, "account_logout account_confirm_login_code account_reauthenticate"),
    # Codes by mail are turned off.
    ("any", "GET", set(), "account_request_reauthentication_code account_confirm_reauthentication_code"),
    ("any", "GET", MEMBERS, "api:submission-list"),
    (
        "any",
        "GET",
        MEMBERS,
        "mfa_index mfa_authenticate mfa_reauthenticate mfa_activate_totp mfa_generate_recovery_codes",
    ),
    # The owner alone has a second factor.
    ("any", "GET", OWNER, "mfa_deactivate_totp mfa_view_recovery_codes mfa_download_recovery_codes"),
    ("any", "GET", ANYONE, "alive ready socialaccount_login_cancelled"),
    # These open to a token, and to a provider, that this site does not have.
    ("any", "GET", set(), "metrics openid_connect_login openid_connect_callback"),
    ("any", "POST", MEMBERS, "add-token"),
    ("any", "POST", REVIEWERS, "signing-name"),
    ("any", "POST", OWNER, "revoke-token"),
    ("any", "GET POST", OWNER, "held-form"),
    ("any", "POST", SUBMITTERS | ADMIN, "invite"),
    ("any", "POST", OWNER, "uninvite"),
    ("any", "GET POST", SUBMITTERS, "new-vessel"),
    ("any", "POST", SUBMITTERS, "api:submission-list api:table-list"),
    ("any", "GET", REVIEWERS, "queue-export overview"),
    ("any", "GET POST", ADMIN, "office"),
    ("any", "GET", ADMIN, "admin"),
    ("draft", "GET", HOUSE, "submission vessel compare api:submission-detail run revision"),
    ("draft", "GET", HOUSE, "draft-file dock-plan arrangement-plot draft-plot draft-attachment draft-inclining-plot"),
    ("draft", "GET POST", AUTHORS, "step condition table sheet damage-result hull-file files outlines-file replace"),
    ("draft", "GET", OWNER | {"insider"}, "upload-plot api:table-detail"),
    ("draft", "GET POST", OWNER, "upload"),
    ("draft", "POST", AUTHORS, "check submit revise withdraw alter sister take-cure"),
    ("draft", "POST", AUTHORS, "api:submission-submit api:submission-revise api:submission-withdraw"),
    ("draft", "POST", AUTHORS, "api:submission-documents"),
    ("draft", "GET POST", AUTHORS, "drawings"),
    ("draft", "GET POST", AUTHORS, "switch-units"),
    ("draft", "GET", HOUSE, "draft-scene"),
    ("draft", "GET POST", AUTHORS, "scale-drawing"),
    ("draft", "GET", HOUSE, "draft-drawing"),
    ("review", "GET", READERS, "revision-sketch revision-drawing"),
    ("draft", "POST", AUTHORS, "api:submission-drawings"),
    ("draft", "GET POST", AUTHORS, "delete-draft"),
    ("draft", "DELETE", AUTHORS, "api:submission-detail"),
    ("draft", "PUT", AUTHORS, "api:submission-vessel-file"),
    ("draft", "POST", OWNER, "share unshare"),
    ("waiting", "POST", DESK, "claim api:submission-claim"),
    ("review", "GET", READERS, "submission vessel comments compare overlay record progress"),
    ("review", "GET", READERS, "revision revision-file revision-plot attachment run report-link finding"),
    ("review", "GET", READERS, "finding-plot row-plot assumption-plot recomputed hull-drawing hull-table"),
    ("review", "GET", READERS, "damage floodable-length case case-plot damage-triangle inclining-plot limits-plot"),
    ("review", "GET", READERS, "row-scene case-scene"),
    ("review", "GET POST", READERS, "limits what-if"),
    ("review", "GET", READERS, "api:submission-detail api:submission-comments api:submission-document"),
    ("review", "GET", READERS, "api:submission-record"),
    ("review", "GET", HOUSE, "draft-file dock-plan draft-attachment"),
    ("review", "POST", READERS, "recheck api:submission-recheck report-link"),
    ("review", "POST", AUTHORS | DESK, "reply api:submission-reply"),
    ("review", "GET", DESK, "matter letter-preview api:submission-notes"),
    ("review", "POST", DESK, "assign comments note concur"),
    ("review", "POST", DESK, "api:submission-assign api:submission-comments api:submission-notes"),
    ("review", "POST", DESK, "api:submission-concur"),
    ("review", "GET POST", HOLDER, "letter-edit"),
    ("review", "POST", HOLDER, "hold return disapprove approve matter retract"),
    ("review", "POST", HOLDER, "api:submission-hold api:submission-return api:submission-disapprove"),
    ("review", "POST", HOLDER, "api:submission-approve api:submission-decisions api:submission-retract"),
    ("review", "POST", HOLDER, "accept api:submission-accept"),
    ("review", "POST", AUTHORS, "carry-forward take-lightship"),
    ("held", "POST", HOLDER, "resume api:submission-resume"),
    ("issued", "GET", READERS, "letter letter-about coi report findings-workbook"),
    ("issued", "GET", READERS, "api:submission-letter api:submission-coi api:submission-calculations"),
    ("issued", "GET", READERS, "api:submission-workbook"),
    ("issued", "GET POST", READERS, "booklet-links"),
    ("issued", "GET", READERS, "booklet loading-sheet api:submission-booklet api:submission-loading-sheet"),
    ("issued", "POST", READERS, "reprint api:submission-loads"),
    ("issued", "GET POST", HOUSE, "load"),
    ("issued", "GET", OWNER | {"insider"}, "kept-load"),
    ("issued", "POST", DESK, "revoke api:submission-revoke"),
    ("issued", "GET POST", ANYONE, "verify"),
]
