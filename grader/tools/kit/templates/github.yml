name: optigrade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install @wheel@ matplotlib pandas scipy sympy
      - run: >-
          optigrade check @name@ . --lang @language@
          --summary "$GITHUB_STEP_SUMMARY" --junit optigrade.xml --html optigrade.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: optigrade
          path: |
            optigrade.html
            optigrade.xml
