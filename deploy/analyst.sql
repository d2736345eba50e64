-- Makes the role fadelab_analyst, which can read fadelab's views and nothing else.
-- Run it in fadelab's database once a coordinator has started, and again after an upgrade.
DO $$
DECLARE
    view_name text;
BEGIN
    IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'fadelab_analyst') THEN
        CREATE ROLE fadelab_analyst NOLOGIN;
    END IF;
    EXECUTE format('GRANT USAGE ON SCHEMA %I TO fadelab_analyst', current_schema());
    FOR view_name IN SELECT viewname FROM pg_views WHERE schemaname = current_schema() LOOP
        EXECUTE format('GRANT SELECT ON %I TO fadelab_analyst', view_name);
    END LOOP;
END
$$;
