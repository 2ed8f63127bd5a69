optigrade:
  image: python:3.12-slim
  timeout: 10 minutes
  script:
    - python -m pip install @wheel@ matplotlib pandas scipy sympy
    - optigrade check @name@ . --lang @language@ --junit optigrade.xml --html optigrade.html
  artifacts:
    when: always
    paths: [optigrade.html]
    reports:
      junit: optigrade.xml
