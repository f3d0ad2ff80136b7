"""The workbench and the JSON API.

``routes`` take requests, ``workers`` run the ``jobs`` in other processes, and ``pages`` and ``static`` show the
results. A worker imports only ``jobs``, and so never pays for the web framework.
"""
