from tests.session.conftest import folder, microphone  # noqa: F401
