#!/bin/sh
# Install the system packages that a job needs, or print the exact command if that is not possible.
# Usage: system_packages.sh pango PYTHON | browser | npm | venv PYTHON
set -u
case "$1" in
pango)
    present() { "$2" -c 'import weasyprint' >/dev/null 2>&1; }
    apt="libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0" dnf="pango" brew="pango"
    without="Without Pango, PlutoPrint writes the PDFs and the WeasyPrint tests fail." ;;
browser)
    present() { command -v chromedriver >/dev/null; }
    apt="chromium chromium-driver" dnf="chromium chromedriver" brew="--cask google-chrome chromedriver"
    # The tests run faster in the headless shell, but can do without it. Ubuntu has no such package.
    if grep -qsx ID=debian /etc/os-release; then
        present() { command -v chromedriver >/dev/null && command -v chromium-headless-shell >/dev/null; }
        apt="$apt chromium-headless-shell"
    fi
    without="Without a browser, the tests of the pages are skipped." ;;
npm)
    present() { command -v npm >/dev/null; }
    apt="npm" dnf="npm" brew="node"
    without="Without Node.js and npm, the JavaScript cannot be linted or tested." ;;
venv)
    present() { "$2" -c 'import ensurepip' >/dev/null 2>&1; }
    apt="python3-venv" dnf="python3" brew="python"
    without="Without it, Python cannot make a virtual environment." ;;
esac
present "$@" && exit 0

if command -v apt-get >/dev/null; then
    install="apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $apt"
elif command -v dnf >/dev/null; then
    install="dnf install -y $dnf"
elif command -v brew >/dev/null; then
    echo "Run: brew install $brew" >&2
    echo "$without" >&2
    exit 0
else
    echo "Install $dnf with your system's package manager. $without" >&2
    exit 0
fi
# Anyone but root is shown the command, and is not asked for a password.
[ "$(id -u)" = 0 ] && sh -c "$install" && exit 0
echo "Run: sudo sh -c '$install'" >&2
echo "$without" >&2
