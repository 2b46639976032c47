from tests.formats import stored


def test_a_stored_report_of_format_1_replays_whole(folder, command):
    for name, data in stored.files().items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    done = command("recheck", folder, "--timeout", 600)
    assert done.stdout.splitlines()[-1] == f"{len(stored.certificates())} accepted, 0 rejected"
    assert done.returncode == 0
