-- Makes the role fadelab_analyst, which can read fadelab's views and nothing else, and gives its
-- members time limits. Run it in fadelab's database once a coordinator has started, and again
-- after an upgrade or after adding a member.
DO $$
DECLARE
    view_name text;
    missing record;
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'fadelab_analyst') THEN
        CREATE ROLE fadelab_analyst NOLOGIN;
    END IF;
    EXECUTE format('GRANT USAGE ON SCHEMA %I TO fadelab_analyst', current_schema());
    FOR view_name IN SELECT viewname FROM pg_views WHERE schemaname = current_schema() LOOP
        EXECUTE format('GRANT SELECT ON %I TO fadelab_analyst', view_name);
    END LOOP;

    -- While a query or a transaction is open, Postgres keeps dead rows, and scheduling slows down.
    -- A role's settings are not inherited, so each member gets its own.
    FOR missing IN
        SELECT r.rolname, l.name, l.value
        FROM pg_roles r,
             (VALUES ('statement_timeout', '30s'),
                     ('idle_in_transaction_session_timeout', '10s'),
                     ('transaction_timeout', '60s')) AS l (name, value)
        WHERE pg_has_role(r.oid, 'fadelab_analyst', 'MEMBER') AND r.rolcanlogin
          -- Administrators and the coordinator's role can be members too.
          AND r.rolname <> current_user
          AND NOT has_table_privilege(r.oid, '_sqlx_migrations', 'INSERT')
          -- transaction_timeout came with Postgres 17.
          AND l.name IN (SELECT name FROM pg_settings)
          -- A limit that the member already has, here or in all databases, stays.
          AND NOT EXISTS (
              SELECT FROM pg_db_role_setting s LEFT JOIN pg_database d ON d.oid = s.setdatabase,
                          unnest(s.setconfig) AS setting
              WHERE s.setrole = r.oid AND (s.setdatabase = 0 OR d.datname = current_database())
                AND split_part(setting, '=', 1) = l.name)
    LOOP
        BEGIN
            EXECUTE format('ALTER ROLE %I IN DATABASE %I SET %I = %L',
                           missing.rolname, current_database(), missing.name, missing.value);
        EXCEPTION WHEN insufficient_privilege THEN
            RAISE WARNING '% has no %: run this as a role that may alter it',
                          missing.rolname, missing.name;
        END;
    END LOOP;
END
$$;
